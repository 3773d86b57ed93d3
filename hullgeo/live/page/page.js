// The live page. Whenever its state changes, it draws every part and asks the server for what it lacks.
import { askNext } from "./answers.js";
import { drawControls } from "./controls.js";
import { follow } from "./design.js";
import { byId } from "./dom.js";
import { drawHandles } from "./handles.js";
import "./picking.js";
import { drawPushList } from "./push-list.js";
import { drawResults } from "./results.js";
import { change, onChange, state } from "./state.js";
import { drawHeader, drawMessages } from "./status.js";

onChange(askNext);
onChange(drawMessages);
for (const draw of [drawHeader, drawControls, drawPushList, drawResults, drawHandles]) onChange(() => state.design && draw());
new ResizeObserver(() => change()).observe(byId("lines"));
follow();
