import { render } from "preact";
import { goOfflineReady } from "./offline/register.js";
import { App } from "./app.js";
import { followAddress } from "./address.js";
import { watchModel } from "../state/checking.js";
import { watchOutline } from "../state/outline.js";
import { watchSelection } from "../state/selection.js";
import { watchTheme } from "../state/theme.js";
import "../styles/index.css";

watchTheme();
watchOutline();
watchModel();
watchSelection();
render(<App />, document.getElementById("app") ?? document.body);
void followAddress();
goOfflineReady();
