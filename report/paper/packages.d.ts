declare module 'svg-to-pdfkit' {
  interface Options {
    width: number;
    height: number;
    /** Gives the name of a registered font. */
    fontCallback(family: string, isBold: boolean, isItalic: boolean): string;
    warningCallback(message: string): void;
  }
  export default function draw(document: PDFKit.PDFDocument, svg: string, x: number, y: number, options: Options): void;
}
