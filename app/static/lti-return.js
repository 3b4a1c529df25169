document.getElementById("to-platform").submit();
