import { limitExceeded, Refusal } from '@benchform/form-engine';
import { StringDecoder } from 'node:string_decoder';
import { crc32 } from 'node:zlib';
import { SaxesParser } from 'saxes';
import yauzl from 'yauzl';
import { Unusable } from '../findings';

const MOST_UNPACKED = 256 * 1024 * 1024;
const MOST_PARTS = 10_000;
const DEEPEST = 100;

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Tags are given without their namespace prefix. */
interface XmlVisitor {
  readonly open?: (tag: string, attributes: Attributes) => void;
  readonly text?: (text: string) => void;
  readonly close?: (tag: string) => void;
  readonly hasEnough?: () => boolean;
}

export function damaged(cause: string): Unusable {
  return new Unusable('DAMAGED_FILE', `The workbook is damaged: ${cause}. Save it again.`);
}

function asDamage(error: unknown): never {
  if (error instanceof Refusal || error instanceof Unusable) throw error;
  throw damaged((error as Error).message.slice(0, 120).replace(/\.$/, ''));
}

/** The XML parts of a workbook, each read as a stream. */
export class Archive {
  private constructor(
    private readonly zip: yauzl.ZipFile,
    private readonly parts: ReadonlyMap<string, yauzl.Entry>,
  ) {}

  /** The limit is held against the declared sizes, before anything is unpacked. yauzl stops a part that outgrows its own. */
  static async open(bytes: Buffer): Promise<Archive> {
    try {
      const zip = await yauzl.fromBufferPromise(bytes, { validateEntrySizes: true });
      if (zip.entryCount > MOST_PARTS) throw limitExceeded('The workbook has more than 10,000 parts.');
      const parts = new Map<string, yauzl.Entry>();
      let unpacked = 0;
      for await (const entry of zip.eachEntry()) {
        if ((unpacked += entry.uncompressedSize) > MOST_UNPACKED)
          throw limitExceeded('The workbook is larger than 256 MB when unpacked.');
        parts.set(entry.fileName.toLowerCase(), entry);
      }
      return new Archive(zip, parts);
    } catch (error) {
      return asDamage(error);
    }
  }

  has(path: string): boolean {
    return this.parts.has(path.toLowerCase());
  }

  async read(path: string, visitor: XmlVisitor): Promise<void> {
    const entry = this.parts.get(path.toLowerCase());
    if (!entry) throw damaged('one of its parts is missing');
    const [parser, decoder] = [parserFor(visitor), new StringDecoder('utf8')];
    let checksum = 0;
    try {
      for await (const chunk of (await this.zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        checksum = crc32(chunk, checksum);
        parser.write(decoder.write(chunk));
        if (visitor.hasEnough?.()) return;
      }
      parser.close();
    } catch (error) {
      asDamage(error);
    }
    if (checksum !== entry.crc32) throw damaged('a checksum is wrong');
  }
}

function parserFor({ open, text, close }: XmlVisitor): SaxesParser {
  const parser = new SaxesParser();
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let depth = 0;
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > DEEPEST) throw damaged('its XML is nested too deep');
    open?.(local(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth -= 1;
    close?.(local(name));
  });
  if (text) {
    parser.on('text', text);
    parser.on('cdata', text);
  }
  return parser;
}
