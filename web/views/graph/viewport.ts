// The part of a drawing that is in sight: zooming and panning.
import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from "d3-zoom";
import { typeScale } from "../../ui/size.js";
import { ORIGIN, type Box, type Point } from "./geometry.js";

const MARGIN = 48;
/** The zoom buttons take this much on the right. */
const BUTTONS = 16;
const LARGEST_FIT = 1.5;
/** Below this, labels cannot be read, and a part of the graph says more than the whole. */
const SMALLEST_WHOLE_SCALE = 0.5;
const SCALE_OF_A_PART = 0.8;
const EASY_SCALE = 0.75;

export class Viewport {
  bounds: Box = ORIGIN;
  private readonly zoom = zoom<SVGSVGElement, unknown>().scaleExtent([0.02, 8]);

  constructor(
    readonly svg: SVGSVGElement,
    wheelZooms: boolean,
  ) {
    // Scrolling the page past a graph must stay possible, with a wheel and with one finger.
    this.zoom.filter((event: WheelEvent & TouchEvent) => {
      if (event.type === "wheel") return wheelZooms || event.ctrlKey;
      if ((event.target as Element).closest(".node")) return false;
      return event.type === "touchstart" ? wheelZooms || event.touches.length > 1 : !event.button;
    });
    this.zoom.on("zoom", ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) =>
      svg.firstElementChild?.setAttribute("transform", transform.toString()),
    );
    this.zoom.extent(() => [
      [0, 0],
      [this.room.width, this.room.height],
    ]);
    select(svg).call(this.zoom);
  }

  private get room(): DOMRect {
    return this.svg.getBoundingClientRect();
  }

  private get freeWidth(): number {
    return this.room.width - BUTTONS * typeScale();
  }

  private get wholeScale(): number {
    const { width, height } = this.bounds;
    return Math.min(LARGEST_FIT * typeScale(), this.freeWidth / width, this.room.height / height);
  }

  /** Whether the whole drawing is in sight only in small type. */
  get isCramped(): boolean {
    return this.room.height > 0 && this.wholeScale < EASY_SCALE * typeScale();
  }

  fit(tooSmall = 0): void {
    const [{ x, y }, room, free, whole] = [this.bounds, this.room, this.freeWidth, this.wholeScale];
    const scale = whole < tooSmall ? SCALE_OF_A_PART : Math.max(whole || 0, 0.02);
    const centred = zoomIdentity.translate(free / 2 - x * scale, room.height / 2 - y * scale);
    this.zoom.transform(select(this.svg), centred.scale(scale));
  }

  /** As much as can be read, with the chosen or the first node in view. */
  frame(): void {
    this.fit(SMALLEST_WHOLE_SCALE);
    this.bringIntoView(this.svg.querySelector(".chosen") ?? this.svg.querySelector(".start"));
  }

  zoomBy(factor: number): void {
    this.zoom.scaleBy(select(this.svg), factor);
  }

  panBy(x: number, y: number): void {
    const scale = zoomTransform(this.svg).k;
    this.zoom.translateBy(select(this.svg), x / scale, y / scale);
  }

  /** The point of the drawing that is under the pointer. */
  pointOf({ clientX, clientY }: MouseEvent): Point {
    const [x, y] = zoomTransform(this.svg).invert([clientX - this.room.left, clientY - this.room.top]);
    return { x, y };
  }

  bringIntoView(item: Element | null): void {
    if (!item) return;
    const [outer, inner] = [this.room, item.getBoundingClientRect()];
    const shift = (low: number, high: number): number => (low > 0 ? low + MARGIN : high < 0 ? high - MARGIN : 0);
    this.panBy(
      shift(outer.left - inner.left, outer.right - inner.right),
      shift(outer.top - inner.top, outer.bottom - inner.bottom),
    );
  }
}
