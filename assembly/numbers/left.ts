import { LEFT_EMPTY } from "../../js/engine/boundary/column";
import { CELL_SIZE } from "../../js/engine/boundary/heap";
import { cellEnd, cellStart } from "../cells";

/** For a parser that has left some cells. */
export function whatIsLeft(cells: usize, values: usize, count: usize): i32 {
  let texts = 0;
  for (let offset: usize = 0; offset < count * CELL_SIZE; offset += CELL_SIZE) {
    texts += i32(Number.isNaN(load<f64>(values + offset))) & i32(cellStart(cells + offset) != cellEnd(cells + offset));
  }
  return texts ? texts : LEFT_EMPTY;
}
