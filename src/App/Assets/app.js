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
