/** A figure as a PNG: its SVG at print resolution, with its link and caption in text chunks. */

const SCALE = 3;
/** The signature and the header chunk, which must come first. */
const HEADER_BYTES = 33;

export async function png(svg: string, link: string, description: string): Promise<BlobPart[]> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = document.createElement("canvas");
  canvas.width = image.width * SCALE;
  canvas.height = image.height * SCALE;
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const file = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!file) throw new Error("The browser could not make a PNG; save the figure as SVG instead.");
  // Only iTXt holds UTF-8. Its four empty fields say: not compressed, and of no language.
  const texts = [chunk(`tEXtSource\0${link}`), chunk(`iTXtDescription\0\0\0\0\0${description}`)];
  return [file.slice(0, HEADER_BYTES), ...texts, file.slice(HEADER_BYTES)];
}

function chunk(typeAndData: string): ArrayBuffer {
  const body = new TextEncoder().encode(typeAndData);
  const bytes = new DataView(new ArrayBuffer(body.length + 8));
  bytes.setUint32(0, body.length - 4);
  new Uint8Array(bytes.buffer).set(body, 4);
  bytes.setUint32(body.length + 4, crc32(body));
  return bytes.buffer;
}

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}
