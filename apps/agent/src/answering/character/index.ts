export { steppingInLine } from './stock-lines.ts';
