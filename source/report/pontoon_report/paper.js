// Canvases do not follow the page's width by themselves, so they are drawn again for printing.
function layOut(isPaper) {
  document.body.classList.toggle("paper", isPaper);
  for (const { graph } of document.querySelectorAll(".plot")) graph?.resize();
  for (const table of document.querySelectorAll("table"))
    table.style.zoom = isPaper ? Math.min(1, table.parentNode.clientWidth / table.offsetWidth) || 1 : "";
  dispatchEvent(new Event("layout"));
}

// Folded tables are printed, and the list of all parameters only if the reader has opened it.
let unfolded = [];
addEventListener("beforeprint", () => {
  unfolded = [...document.querySelectorAll("details:not([open])")].filter((part) => part.querySelector("td"));
  for (const part of unfolded) part.open = true;
  layOut(true);
});
addEventListener("afterprint", () => {
  for (const part of unfolded) part.open = false;
  layOut(false);
});
