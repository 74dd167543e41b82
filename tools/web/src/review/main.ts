// The report inside the live page, which opens it in a frame and tells it what to show.

import template from "../../report/report.html";
import { byId, onClick } from "../dom";
import { Engine } from "../engine/engine";
import { isServedByTool } from "../engine/ports";
import { Review } from "./review";
import type { ReviewOrder } from "./subject";

byId("report").append(...new DOMParser().parseFromString(template, "text/html").body.childNodes);
onClick("close", () => parent.postMessage("close", location.origin));

// WebAssembly takes a while to start, so it does that before it is needed.
const started = isServedByTool() ? null : new Engine();
addEventListener("message", ({ data, origin }: MessageEvent<ReviewOrder>) => {
  if (origin === location.origin) void new Review(started ?? new Engine()).start(data);
});
