// A cell is two addresses: where its text starts and where it ends. A column's cells follow one another.

export const CELL_SIZE: usize = 8;

export function cellStart(cell: usize): usize {
  return load<u32>(cell);
}

export function cellEnd(cell: usize): usize {
  return load<u32>(cell, 4);
}

export function setCell(cell: usize, start: usize, end: usize): void {
  store<u32>(cell, start);
  store<u32>(cell, end, 4);
}
