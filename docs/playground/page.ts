// Holds the file and the user's choices, and reads the file again whenever one of them changes.
import { offerActions } from "./actions.js";
import { type Choice, type Choose, optionsOf, withChoice } from "./choices.js";
import { takeFiles } from "./intake.js";
import { Jobs } from "./jobs.js";
import { FILE_SETTINGS } from "./settings.js";
import { showAdvice, showChoices } from "./view/advice.js";
import { ColumnPanel } from "./view/column-panel.js";
import { byId, keepingFocus } from "./view/elements.js";
import { Form } from "./view/form.js";
import { showFailure, showOutcome, showProgress, showReading } from "./view/status.js";
import { RowsTable } from "./view/table.js";
import { labelOf } from "./wording.js";

let file: File;
let choices: readonly Choice[] = [];

const choose: Choose = (choice) => read(withChoice(choices, choice));
const jobs = new Jobs(showProgress);
const panel = new ColumnPanel(choose);
const table = new RowsTable(choose, (column) => panel.open(column));
const form = new Form("settings", FILE_SETTINGS, (change, control) =>
  choose({ label: labelOf(change), change, control }),
);
const actions = offerActions(jobs);

async function read(chosen: readonly Choice[]): Promise<void> {
  choices = chosen;
  const given = optionsOf(choices);
  keepingFocus(() => {
    showChoices(choices, (choice) => read(choices.filter((other) => other !== choice)));
    showReading(file.name);
  });
  actions.reset(file.name);
  const result = await jobs.run({ task: "read", file, given });
  if (!result) return;
  showProgress(jobs.isBusy ? 0 : undefined);
  keepingFocus(() => {
    if (result.kind === "failure") {
      // What was drawn before stays, so that the control that caused this can be set right.
      showFailure(file.name, result.failure, choose);
      form.show(given, given);
    }
    if (result.kind !== "report") return;
    const { overview, outcome } = result;
    showOutcome(file.name, overview, outcome, choose);
    showAdvice(overview, outcome, choose);
    table.show(overview, outcome);
    panel.show(overview, given);
    form.show(overview.found, given);
    actions.show(overview, outcome);
    byId("first-lines").textContent = overview.firstLines;
    byId("result").hidden = false;
  });
}

byId("undo").onclick = () => read(choices.slice(0, -1));

takeFiles((taken) => {
  file = taken;
  byId("result").hidden = true;
  panel.close();
  table.rewind();
  read([]);
});
