// Starts each part when it comes near the screen, so that the page opens as fast as without them.

const { chart, buildings, legend } = JSON.parse(document.getElementById("explorer-data").textContent);

function loadPlotly() {
  if (window.Plotly) return;
  const script = document.createElement("script");
  script.textContent = document.getElementById("plotly-source").textContent;
  document.head.append(script);
}

function whenNear(root, start) {
  const observer = new IntersectionObserver(
    async (entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      try {
        loadPlotly();
        await start(root);
      } catch (error) {
        say(root.querySelector(".alert"), [`This part could not start (${error.message}).`, "It needs a browser of 2023 or later."]);
        throw error;
      }
    },
    { rootMargin: "300px" },
  );
  observer.observe(root);
}

if (chart) whenNear(document.getElementById("chart"), (root) => startChart(root, chart));
if (buildings.length) whenNear(document.getElementById("viewer"), (root) => startViewer(root, buildings, legend));
else document.getElementById("viewer").hidden = true;
