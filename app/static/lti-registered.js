// Tells the platform that Dynamic Registration is over, so that it closes this page and goes on.

(window.opener ?? window.parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*");
