import { invalidInput } from "../../base/errors.ts";
import { filledWidth, type GridTable, gridTable, type Line } from "./grid.ts";
import { checkLimit, LIMITS, type Reading } from "./reading.ts";

/** The header is looked for with each separator in turn, in this much of the text. */
const HEAD_LENGTH = 262_144;
const SEPARATORS = [",", ";", "\t", "|"];

/** Delimited text, with whichever separator gives the best header. */
export function csvTable(text: string, reading: Reading): GridTable {
  const declared = /^"?sep=([,;\t|: ])/i.exec(text)?.[1];
  const head = text.slice(0, HEAD_LENGTH);
  const tried = (declared ? [declared] : [...SEPARATORS, " "]).map((separator) => ({
    separator,
    table: gridTable(() => linesOf(head, separator, reading, true), reading),
  }));
  // Words of any header can pass for columns, so spaces count only if nothing else does.
  const merit = ({ separator, table }: (typeof tried)[number]) =>
    separator === " " ? Math.sign(table.score) / 2 : table.score + table.headers.length / 10_000;
  const { separator } = tried.reduce((best, other) => (merit(other) > merit(best) ? other : best));
  const lines = () => linesOf(text, separator, reading, false);
  return gridTable(separator === " " ? () => uncommented(lines()) : lines, reading, separator);
}

/** NumPy writes a header as a comment. Its "#" heads a column only if the next row has a cell for it. */
function* uncommented(lines: Iterable<Line>): Generator<Line> {
  const comments: Line[] = [];
  for (const line of lines) {
    if (line.cells[0] === "#") comments.push(line);
    else {
      for (const comment of comments.splice(0)) {
        const isMark = filledWidth(comment.cells) === filledWidth(line.cells) + 1;
        yield isMark ? { ...comment, cells: comment.cells.slice(1) } : comment;
      }
      yield line;
    }
  }
  yield* comments;
}

/**
 * RFC 4180, with any line ending and with stray quotes kept. Unlike csv-parse it yields rows on demand, and takes
 * ragged ones at full speed. `isHead` says that the text may be cut off, and the separator wrong.
 */
function* linesOf(text: string, separator: string, reading: Reading, isHead: boolean): Generator<Line> {
  const padding = separator === "\t" ? / */y : /[ \t]*/y;
  // Among spaces, a unit in brackets belongs to the name before it.
  const unit = separator === " " ? "(?: {1,4}[([][^()[\\]\\r\\n]{1,20}[)\\]](?!\\S))?" : "";
  const plain = new RegExp(`[^${separator}\\r\\n]*${unit}`, "y");
  const skip = (pattern: RegExp, from: number) => {
    pattern.lastIndex = from;
    pattern.test(text);
    return pattern.lastIndex;
  };
  let at = 0;
  let usualWidth = 0;
  for (let number = 1; at < text.length; number++) {
    checkLimit(reading, number, LIMITS.lines, "lines");
    const cells: string[] = [];
    do {
      const start = text.charCodeAt(at) <= 32 ? skip(padding, at) : at;
      const close = text[start] === '"' ? closingQuote(text, start, separator) : start - 1;
      if (close === text.length) {
        if (isHead) return;
        throw invalidInput(reading.path, `A quote in row ${number} is never closed. Is the file truncated?`);
      }
      at = skip(plain, close + 1);
      const quoted = close > start ? text.slice(start + 1, close).replaceAll('""', '"') : "";
      if (cells.push((quoted + text.slice(close + 1, at)).trim()) > LIMITS.columns && isHead) return;
      checkLimit(reading, cells.length, LIMITS.columns, "columns");
    } while (text[at++] === separator);
    const cutOff = at > text.length && number > 3 && cells.length < usualWidth;
    if (text[at - 1] === "\r" && text[at] === "\n") at++;
    if (!cells.some(Boolean)) continue;
    usualWidth = cells.length;
    yield { number, cells, fault: cutOff ? "The file ends in the middle of it." : undefined };
  }
}

/**
 * The text's length if there is none. A quote that would swallow rows and then close in the middle of a cell is a stray
 * one: then the answer is the place before it.
 */
function closingQuote(text: string, open: number, separator: string): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  if (at < 0) return text.length;
  const endsCell = `${separator} \r\n`.includes(text[at + 1] ?? separator);
  return endsCell || !/[\r\n]/.test(text.slice(open, at)) ? at : open - 1;
}
