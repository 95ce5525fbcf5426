import type { Font, jsPDF } from "jspdf";
import { runsOf, type Styled, SUBSCRIPT } from "../figure/text.ts";

export interface FontOptions {
  /** Gives the bytes of one of `FONT_FILES`, from the package dejavu-fonts-ttf. */
  readonly loadFont: (file: string) => Promise<Uint8Array>;
}

export const FONT_FILES = { normal: "DejaVuSansCondensed.ttf", bold: "DejaVuSansCondensed-Bold.ttf" } as const;

export const FONT_NAME = "DejaVu";

/** The part of jsPDF's font parser that its types leave out. */
interface Glyphs {
  characterToGlyph(code: number): number;
  widthOfGlyph(glyph: number): number;
}

/** Knows what the fonts can print, and how wide it is. */
export class Typeface {
  readonly #normal: Glyphs;
  readonly #bold: Glyphs;
  /** By the code of the character, as far as they have been asked for. */
  readonly #widths = { normal: new Float64Array(0x10000), bold: new Float64Array(0x10000) };

  /** The fonts that are in use, each with the glyphs that are, in hexadecimal by their characters. */
  readonly #used = new Map<string, { readonly font: Font; readonly glyphs: Map<string, string> }>();
  readonly #pdf: jsPDF;

  private constructor(pdf: jsPDF, normal: Glyphs, bold: Glyphs) {
    this.#pdf = pdf;
    this.#normal = normal;
    this.#bold = bold;
  }

  static async embedIn(pdf: jsPDF, { loadFont }: FontOptions): Promise<Typeface> {
    async function embed(style: keyof typeof FONT_FILES): Promise<Glyphs> {
      const file = FONT_FILES[style];
      pdf.addFileToVFS(file, binaryString(await loadFont(file)));
      pdf.addFont(file, FONT_NAME, style);
      return pdf.setFont(FONT_NAME, style).getFont().metadata;
    }
    return new Typeface(pdf, await embed("normal"), await embed("bold"));
  }

  /** A character that the fonts lack shows as its code, `[U+6881]`, so that different names still differ. */
  printable(text: string): string {
    return text.normalize("NFC").replace(/[^ -~]/gu, (character) => {
      if (/\s/.test(character)) return " ";
      const code = character.codePointAt(0)!;
      const known = code <= 0xffff && this.#normal.characterToGlyph(code) && this.#bold.characterToGlyph(code);
      return known && !/\p{C}/u.test(character) ? character : `[U+${code.toString(16).toUpperCase().padStart(4, "0")}]`;
    });
  }

  /** Of printable text, in the unit of its size. */
  width(styled: Styled): number {
    const [glyphs, widths] = styled.bold ? [this.#bold, this.#widths.bold] : [this.#normal, this.#widths.normal];
    let thousandths = 0;
    for (const { text, subscript } of runsOf(styled)) {
      for (let i = 0; i < text.length; i++) {
        const code = text.charCodeAt(i);
        widths[code] ||= glyphs.widthOfGlyph(glyphs.characterToGlyph(code));
        thousandths += widths[code]! * (subscript ? SUBSCRIPT.size : 1);
      }
    }
    return (thousandths / 1000) * styled.size;
  }

  /** Printable text as a page holds it. jsPDF embeds only the fonts and the glyphs that it has been shown. */
  encode(text: string, bold: boolean | undefined): { id: number; glyphs: string } {
    const style = bold ? "bold" : "normal";
    if (!this.#used.has(style)) {
      const font = this.#pdf.saveGraphicsState().setFont(FONT_NAME, style).text(" ", 0, 0).getFont();
      this.#pdf.restoreGraphicsState();
      this.#used.set(style, { font, glyphs: new Map() });
    }
    const { font, glyphs } = this.#used.get(style)!;
    const pdf = this.#pdf as unknown as { pdfEscape16(text: string, font: Font): string };
    let encoded = "";
    for (const character of text) {
      if (!glyphs.has(character)) glyphs.set(character, pdf.pdfEscape16(character, font));
      encoded += glyphs.get(character);
    }
    return { id: font.id, glyphs: encoded };
  }
}

const SLICE = 8192;

/** To spread the bytes would go through their iterator, which takes ten times as long. */
function binaryString(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += SLICE)
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + SLICE));
  return text;
}
