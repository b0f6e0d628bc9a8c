// Lets files be dropped anywhere on a form that takes them.
for (const input of document.querySelectorAll(".drop input")) {
  const { form } = input;
  const bringsFiles = (event) => event.dataTransfer.types.includes("Files");

  form.addEventListener("dragover", (event) => {
    if (bringsFiles(event)) {
      event.preventDefault();
      form.classList.add("dragging");
    }
  });

  form.addEventListener("dragleave", () => form.classList.remove("dragging"));

  form.addEventListener("drop", (event) => {
    if (!bringsFiles(event)) {
      return;
    }

    event.preventDefault();
    form.classList.remove("dragging");
    input.files = event.dataTransfer.files;

    // Only a form that changes nothing is sent without a click.
    if ("sendOnDrop" in form.dataset) {
      form.requestSubmit();
    }
  });
}
