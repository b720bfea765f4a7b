import { CELL_END, CELL_START } from "../js/engine/boundary/heap";

export function cellStart(cell: usize): usize {
  return load<u32>(cell, CELL_START);
}

export function cellEnd(cell: usize): usize {
  return load<u32>(cell, CELL_END);
}

export function setCell(cell: usize, start: usize, end: usize): void {
  store<u32>(cell, start, CELL_START);
  store<u32>(cell, end, CELL_END);
}
