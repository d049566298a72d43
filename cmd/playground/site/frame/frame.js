// Runs in the figure's frame, after the scripts of the command's page and in their scope.

{
  /** The frame's name tells how to open the page. @type {{view: string, steps: boolean}} */
  const opening = JSON.parse(window.name);
  const defaultDrawing = svg;
  let reported = svg;

  /** Tells the playground which view its downloads should show. @param {boolean} byUser */
  const reportView = (byUser) => {
    const [view] = [...views].find(([, drawing]) => drawing === svg) ?? [];
    parent.postMessage({ view: svg === defaultDrawing ? "" : view, byUser }, "*");
    reported = svg;
  };

  showView(opening.view);
  if (opening.steps) showStep(0);
  reportView(false);
  new MutationObserver(() => svg !== reported && reportView(true)).observe(stage, { childList: true });

  // The wheel scrolls the playground, unless Ctrl or a pinch asks for a zoom.
  addEventListener("wheel", (event) => event.ctrlKey || event.stopPropagation(), { capture: true });

  addEventListener("dragenter", (event) => parent.postMessage({ dragsFile: event.dataTransfer?.types.includes("Files") }, "*"));
}
