// Takes a picked assignment to the platform. Canvas and Moodle hear of it only from the frame that they
// opened, so a window that was opened from that frame sends it from there.

function waitingFrame() {
  try {
    return window.opener?.document.getElementById("new-window");
  } catch {
    return null; // The opener is another site's page.
  }
}

const reply = document.getElementById("to-platform");
const frame = waitingFrame();
frame?.replaceWith(reply);
reply.submit();
if (frame) window.close();
