// The saved report, which holds its own data.

import { byId } from "../dom";
import type { Report } from "./data";
import { ReportView } from "./report-view";

const saved = JSON.parse(byId("data").textContent) as Report;
new ReportView(saved.has_ecg).show(saved, (index) => document.getElementById(`ecg-${index}`)?.textContent);
