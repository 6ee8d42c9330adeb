// In the syntax of 1999, and a file of its own, so that it runs where the others cannot be parsed.
(function () {
  var isRecent =
    window.URL &&
    URL.canParse && // Chrome and Edge 120
    window.CSS &&
    CSS.supports("selector(:has(*))") && // Firefox 121
    CSS.supports("(transition-timing-function: linear(0, 1))"); // Safari 17.2
  if (isRecent) return;
  var notice = document.getElementById("old-browser");
  notice.removeAttribute("hidden");
  notice.getElementsByTagName("button")[0].onclick = function () {
    notice.style.display = "none";
  };
})();
