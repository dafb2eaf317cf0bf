import { loadFile } from '../../server/src/formats/load-instances.js';
import { memoryFiles } from './memory-files.js';

/** A small file of each format, with the built-in that reads it. Each has an accent that Windows-1252 can hold. */
export const SAMPLES = [
  { name: 'ltl', file: 'door.trace', text: '1,0;0,1\n0,0;1,1;0,1::1\n---\n0,0;0,0\n1,1\n---\nG,F,!\n---\nfermé,œil\n' },
  { name: 'ltl', file: 'lasso.trace', text: '1,0;0,1\n0,0;1,1::1\n---\n0,0;0,0::0\n---\nG,F\n---\n2\n---\nF(x0) é\n' },
  { name: 'ltl', file: 'log.csv', text: 'case,activity,time,label\n1,payé,2,yes\n1,sent,1,yes\n2,sent,3,no\n' },
  {
    name: 'ltl',
    file: 'bolt.json',
    text: '{"positive_traces": [{"é": [1, 0]}],\n"negative_traces": [{"é": [0]}],\n"atomic_propositions": ["é"]}\n',
  },
  { name: 'regex', file: 'regel', text: '// natural language\nété\n// examples\n"é\\",+\n"a",-\n// gt\n<let>\n' },
  { name: 'regex', file: 'words', text: 'French\n++\n"été"\nçà\n""\n--\n€\n"a \\"b\\""\n' },
  { name: 'cfg', file: 'bits', text: 'début: 0\n++\n0\n0X\n--\n1\n"1XX"\n' },
  {
    name: 'ctl',
    file: 'light.sp',
    text:
      '0\n---\n0:allumé\n1:p,q\n---\n0,1\n1,1\n---\n---\n0,1\n---\n0:\n1:p\n---\n0,0\n---\n---\n---\n' +
      '0\n---\n0:q\n---\n0,0\n---\n---\n---\nAG(p)\n',
  },
  {
    name: 'fo',
    file: 'graph.fol',
    text:
      '; orienté\n(sort Nœud)\n(sort Colour)\n(relation arête Nœud Nœud)\n' +
      '(constant root Nœud)\n(function paint Nœud Colour)\n' +
      '(model + ((a Nœud) (b Nœud) (red Colour))\n  (arête a b) (= root a) (= (paint a) red) (= (paint b) red))\n' +
      '(model - ((a Nœud) (red Colour))\n  (= root a) (= (paint a) red))\n',
  },
  {
    name: 'sygus',
    file: 'old.sl',
    text:
      '(set-logic SLIA)\n(synth-fun f ((prénom String) (n Int)) String\n' +
      '  ((Start String (prénom "é" (str.++ Start Start) (str.at Start (+ I I 1)) (int.to.str I)))\n' +
      '   (I Int (n -1 (+ I I)))))\n' +
      '(constraint (= (f "Zoé" 2) "Zoé2"))\n(constraint (= "a""b" (f "a" -1)))\n(check-synth)\n',
  },
  {
    name: 'sygus',
    file: 'new.sl',
    text:
      '; doublé\n(define-fun twice ((x (_ BitVec 8))) (_ BitVec 8) (let ((y x)) (bvadd y y)))\n' +
      '(synth-fun f ((x (_ BitVec 8))) (_ BitVec 8) ((S (_ BitVec 8)))\n' +
      '  ((S (_ BitVec 8) (x (_ bv1 8) (twice S) ((_ rotate_left 1) S)))))\n' +
      '(constraint (= (f #x01) #b00000010))\n(constraint (= (f #x81) #x02))\n(check-synth)\n',
  },
];

export function definitionOf(name) {
  return { name: 'Mine', builtin: { name, config: null } };
}

/** Loads one file, with every example in training unless `options` say otherwise. */
export function loadContent(name, file, content: string | Uint8Array, options = {}) {
  const path = `/data/${file}`;
  return loadFile(path, { train: Infinity, ...options }, definitionOf(name), memoryFiles({ [path]: content }));
}

/** What a reader throws, as `line:column: message`. */
export function faultOf(read: () => unknown) {
  try {
    read();
  } catch (error) {
    return `${error.place.line}:${error.place.column}: ${error.message}`;
  }
  return 'no fault';
}
