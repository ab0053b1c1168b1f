/** Gives an array of a length, with any contents. */
export type Room = (length: number) => Float64Array;

export const newRoom: Room = (length) => new Float64Array(length);

/** The same memory each time, so an array is good only until the next is asked for. It spares the garbage collector. */
export function reusedRoom(): Room {
  let memory = new Float64Array(0);
  return (length) => {
    if (memory.length < length) memory = new Float64Array(Math.ceil(1.5 * length));
    return memory.subarray(0, length);
  };
}
