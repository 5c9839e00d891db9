// The little that the page does by itself. Everything else is drawn by the program.
window.gpucea = {
  // A new page is read from its heading, by a screen reader too.
  arrive() {
    window.scrollTo(0, 0);
    document.querySelector("main h1")?.focus({ preventScroll: true });
  },

  download(address) {
    const link = document.createElement("a");
    link.href = address;
    link.download = "";
    link.click();
  },
};

// A file that misses the drop zone would otherwise take the page's place.
for (const name of ["dragover", "drop"]) {
  window.addEventListener(name, (event) => {
    if (event.dataTransfer?.types.includes("Files") && event.target.type !== "file") {
      event.preventDefault();
    }
  });
}

// A box is saved when it is left, so leave it before a reload.
window.addEventListener("beforeunload", () => document.activeElement?.blur());

// On a closed list an arrow or a letter picks at once, so each role on the way would be given in turn. Open it first.
document.addEventListener("keydown", (event) => {
  const list = event.target;
  const wouldPick = /^(Arrow|Page|Home$|End$|\S$)/.test(event.key) && !(event.altKey || event.ctrlKey || event.metaKey);
  if (wouldPick && list.matches?.("select") && list.showPicker && !(CSS.supports("selector(:open)") && list.matches(":open"))) {
    event.preventDefault();
    list.showPicker();
  }
});

// After a long sleep the program has forgotten this page, but nothing that was on it.
document.getElementById("components-reconnect-modal").addEventListener("components-reconnect-state-changed", (event) => {
  if (event.detail.state === "rejected") {
    location.reload();
  }
});
