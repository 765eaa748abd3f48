// The size of the flow graph.
/* exported zoom, centreOnStart */

const SMALLEST_SCALE = 0.1;
const LARGEST_SCALE = 4;

const picture = /** @type {SVGSVGElement} */ (byId("graph").querySelector("svg"));
const picturePane = /** @type {HTMLElement} */ (picture.parentElement);

/** @param {number} factor What is in the middle of the pane stays there. */
function zoom(factor) {
  const natural = picture.viewBox.baseVal.width;
  const before = picture.getBoundingClientRect().width;
  const after = Math.max(SMALLEST_SCALE * natural, Math.min(before * factor, LARGEST_SCALE * natural));
  const { scrollLeft, scrollTop, clientWidth, clientHeight } = picturePane;
  const middle = Math.min(scrollLeft + clientWidth / 2, before / 2 + scrollLeft);
  picture.style.setProperty("--chosen-width", `${after}px`);
  const growth = after / before;
  picturePane.scrollLeft = middle * growth - clientWidth / 2;
  if (scrollTop > 0) picturePane.scrollTop = (scrollTop + clientHeight / 2) * growth - clientHeight / 2;
}

/** A graph that is wider than its pane may have nothing at its top left. */
function centreOnStart() {
  const start = picture.querySelector(".end")?.getBoundingClientRect();
  if (start) picturePane.scrollLeft += start.left - picturePane.getBoundingClientRect().left - picturePane.clientWidth / 2;
}
