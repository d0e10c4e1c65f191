// Sorts and filters the table of cases. Rows are only moved and hidden; no text becomes markup.
(() => {
  const MOST_CHOICES = 30;
  const section = document.getElementById("cases");
  const table = section.querySelector("table");
  const form = section.querySelector("form");
  const search = form.querySelector("input");
  const more = section.querySelector(".more");
  const heads = [...table.tHead.rows[0].cells];
  const rows = [...table.tBodies[0].rows].map((element) => {
    const cells = [...element.cells].map((cell) => cell.textContent);
    return { element, cells, text: cells.join(" ").toLowerCase() };
  });
  const page = Number(table.dataset.page);
  const chosen = new Map();
  let limit = page;

  function show(rowsShown) {
    limit = rowsShown;
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    let found = 0;
    for (const row of rows) {
      const matches =
        words.every((word) => row.text.includes(word)) &&
        [...chosen].every(([column, value]) => row.cells[column] === value);
      row.element.hidden = !matches || ++found > limit;
    }
    const among = found < rows.length ? ` that match, among ${rows.length}` : "";
    section.querySelector("[role=status]").textContent =
      `Showing ${Math.min(found, limit)} of ${found} cases${among}.`;
    more.hidden = found <= limit;
  }

  function sort(head, column) {
    const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    heads.forEach((other) => other.removeAttribute("aria-sort"));
    head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    if (head.classList.contains("t")) {
      const { compare } = new Intl.Collator("en", { numeric: true });
      rows.sort((a, b) => sign * compare(a.cells[column], b.cells[column]));
    } else {
      // A case without a result goes last, whichever way the others run.
      const value = (row) => sign * parseFloat(row.cells[column].replaceAll(",", ""));
      rows.forEach((row) => (row.key = Number.isNaN(value(row)) ? Infinity : value(row)));
      rows.sort((a, b) => (a.key > b.key) - (a.key < b.key));
    }
    table.tBodies[0].append(...rows.map((row) => row.element));
    show(limit);
  }

  function addChoice(head, column) {
    const values = [...new Set(rows.map((row) => row.cells[column]))];
    if (values.length < 2 || values.length > MOST_CHOICES) return;
    const select = document.createElement("select");
    select.setAttribute("aria-label", head.textContent);
    select.add(new Option(`${head.textContent}: all`));
    values.forEach((value) => select.add(new Option(value || "(none)")));
    select.addEventListener("change", () => {
      if (select.selectedIndex) chosen.set(column, values[select.selectedIndex - 1]);
      else chosen.delete(column);
      show(page);
    });
    form.append(select);
  }

  heads.forEach((head, column) => {
    head.querySelector("button").addEventListener("click", () => sort(head, column));
    if (column > 0 && column <= Number(table.dataset.settings)) addChoice(head, column);
  });
  search.addEventListener("input", () => show(page));
  more.addEventListener("click", () => show(limit * 4));
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  show(page);
})();
