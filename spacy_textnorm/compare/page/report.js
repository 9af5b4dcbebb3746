const taskMenu = document.getElementById("task");
const toolMenu = document.getElementById("tool");
const toolsOf = (element) => JSON.parse(element.dataset.tools);
const always = ["textnorm", "gold"];

for (const name of new Set([...document.querySelectorAll(".bar")].flatMap(toolsOf))) {
  if (!always.includes(name)) toolMenu.add(new Option(name, name));
}

function filter() {
  const task = taskMenu.value, tool = toolMenu.value;
  for (const element of document.querySelectorAll("[data-task]")) {
    element.hidden = task !== "" && element.dataset.task !== task;
  }
  for (const element of document.querySelectorAll("[data-tools]")) {
    element.hidden = tool !== "" && !toolsOf(element).some((name) => name === tool || always.includes(name));
  }
  // A case on which the tools still shown agree is no longer a disagreement.
  for (const element of document.querySelectorAll(".case")) {
    element.hidden = element.querySelectorAll(".row:not([hidden])").length < 2;
  }
  for (const element of document.querySelectorAll(".kind")) {
    element.hidden = tool !== "" && !element.querySelector(".case:not([hidden])");
  }
}
taskMenu.addEventListener("change", filter);
toolMenu.addEventListener("change", filter);
