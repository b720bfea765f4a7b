// The ways in which a file comes in: chosen, dropped, pasted, or as a sample.
import { samples } from "./samples.js";
import { button, byId } from "./view/elements.js";

export function takeFiles(open: (file: File) => void): void {
  const chooser = byId<HTMLInputElement>("file");
  chooser.onchange = () => {
    if (chooser.files?.[0]) open(chooser.files[0]);
    // So that choosing the same file again, after mending it, counts as a change.
    chooser.value = "";
  };

  const take = (event: Event, data: DataTransfer | null) => {
    const [file] = data?.files ?? [];
    const text = data?.getData("text/plain");
    if (!file && event.target instanceof HTMLInputElement && event.target !== chooser) return;
    event.preventDefault();
    // A spreadsheet puts a picture of the cells on the clipboard beside their text.
    if (text && (!file || (event.type === "paste" && file.type.startsWith("image/"))))
      open(new File([text], "Pasted text"));
    else if (file) open(file);
  };
  document.addEventListener("paste", (event) => take(event, event.clipboardData));
  document.addEventListener("drop", (event) => take(event, event.dataTransfer));
  document.addEventListener("dragover", (event) => event.preventDefault());
  for (const name of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(name, () => document.body.classList.toggle("dragging", name === "dragover"));
  }

  const buttons = Object.entries(samples).map(([name, text]) => button(name, () => open(new File([text()], name))));
  byId("samples").append(...buttons);
  buttons[0].click();
}
