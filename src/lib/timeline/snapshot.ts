/** All that the stylesheet sets on marks. A saved picture has no stylesheet, so each mark carries its own. */
const PROPERTIES = `fill fill-opacity stroke stroke-width stroke-opacity stroke-dasharray opacity paint-order
  font-weight font-variant-numeric text-anchor dominant-baseline transform`.split(/\s+/);
/** The page's font does not travel with the file. These are no wider, so the labels still fit. */
const FONTS = 'Inter, Helvetica, Arial, sans-serif';
const PNG_SCALE = 2;

/** The picture as a file of its own. The serializer escapes text, so a user's values stay text. */
export function toSvg(picture: SVGSVGElement): string {
  const copy = picture.cloneNode(true) as SVGSVGElement;
  const copies = copy.querySelectorAll<SVGElement>('*');
  picture.querySelectorAll('*').forEach((original, place) => {
    const style = getComputedStyle(original);
    copies[place].removeAttribute('class');
    for (const property of PROPERTIES)
      copies[place].style.setProperty(property, style.getPropertyValue(property));
  });
  const { width, height } = picture.viewBox.baseVal;
  const ground = document.createElementNS(picture.namespaceURI, 'rect');
  ground.setAttribute('fill', getComputedStyle(picture).getPropertyValue('--surface'));
  for (const element of [copy, ground]) {
    element.setAttribute('width', String(width));
    element.setAttribute('height', String(height));
  }
  copy.removeAttribute('class');
  copy.setAttribute('font-family', FONTS);
  copy.prepend(ground);
  // XML has no way to write most control characters.
  return new XMLSerializer().serializeToString(copy).replace(/[^\P{Cc}\t\n\r]|[\uFFFE\uFFFF]/gu, '\uFFFD');
}

export async function toPng(picture: SVGSVGElement): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(toSvg(picture).toWellFormed())}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
