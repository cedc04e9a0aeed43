import { styleText } from 'node:util';

/** Lines of half blocks. The colours are set, since many cameras cannot read an inverted code. */
export async function qrCode(text: string): Promise<string[]> {
  const { renderUnicodeCompact } = await import('uqr');
  return renderUnicodeCompact(text, { border: 2 })
    .split('\n')
    .map((line) => styleText(['whiteBright', 'bgBlack'], line));
}
