export { dataFormatOf, decodeFile, MOST_FILE_BYTES, tooLarge } from './decode';
export { proposeImport, type ImportProposal } from './propose';
