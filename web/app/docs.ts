// The one script of the docs and the tour: the theme, and frames that fit their content.
import { watchTheme } from "../state/theme.js";

watchTheme();
addEventListener("message", ({ source, data }) => {
  const frame = [...document.querySelectorAll("iframe")].find(({ contentWindow }) => contentWindow === source);
  if (frame && data?.subject === "lti.frameResize") frame.height = String(Number(data.height));
});
