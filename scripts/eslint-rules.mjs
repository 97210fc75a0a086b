// ESLint rules for the project's shape. They judge where an import leads, so aliases and relative paths count alike,
// and so do imports of types, which the usual plugins pass over when they look for circles.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const ALIAS = /^@(core|main|renderer|shaders|resources)\//;
const ENDINGS = ['', '.ts', '.tsx', '/index.ts', '/index.tsx'];

/** The project's root, and the linted file's path from there, with forward slashes. */
function placeOf({ physicalFilename }) {
  let root = path.dirname(physicalFilename);
  while (!fs.existsSync(path.join(root, 'package.json')) && root !== path.dirname(root)) root = path.dirname(root);
  return { root, file: path.relative(root, physicalFilename).replaceAll(path.sep, '/') };
}

/** The literals by which a syntax node names other modules. */
function specifiersOf(node) {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return [node.moduleSpecifier];
  if (ts.isImportTypeNode(node)) return [node.argument.literal];
  if (!ts.isCallExpression(node)) return [];
  const [callee, [first]] = [node.expression, node.arguments];
  const isGlob =
    ts.isPropertyAccessExpression(callee) && ts.isMetaProperty(callee.expression) && callee.name.text === 'glob';
  if (!first || !(isGlob || callee.kind === ts.SyntaxKind.ImportKeyword)) return [];
  return ts.isArrayLiteralExpression(first) ? first.elements : [first];
}

/** A file's imports. `target` is a path from the root, perhaps without its ending; a package has its bare name. */
function importsOf(file, text) {
  const source = ts.createSourceFile(file, text, {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  });
  const imports = [];
  const visit = (node) => {
    for (const literal of specifiersOf(node)) {
      if (!literal || !ts.isStringLiteralLike(literal)) continue;
      const name = literal.text;
      const own = name.startsWith('.')
        ? path.posix.join(path.posix.dirname(file), name)
        : ALIAS.test(name) && name.slice(1);
      const target = own ? path.posix.normalize(own) : name;
      imports.push({ target, isPackage: !own, range: [literal.getStart(source), literal.end] });
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return imports;
}

/** A rule that reports each import for which `judge(place)(import)` gives a message. */
const importRule = (judge) => ({
  meta: { type: 'problem', schema: [] },
  create: (context) => ({
    Program() {
      const place = placeOf(context);
      const problemOf = judge(place);
      for (const imported of importsOf(place.file, context.sourceCode.text)) {
        const message = problemOf(imported);
        const [start, end] = imported.range.map((index) => context.sourceCode.getLocFromIndex(index));
        if (message) context.report({ loc: { start, end }, message });
      }
    },
  }),
});

const isIn = (folder, file) => `${file}/`.startsWith(`${folder}/`);
const featureOf = (file) => /^renderer\/features\/([^/]+)/.exec(file)?.[1];

const boundaries = importRule(({ file }) => ({ target }) => {
  if (isIn('main/reference', file) && !isIn('main/reference', target) && !isIn('core', target))
    return 'main/reference is the oracle for the rest, so it imports only core and itself.';
  if (!isIn('renderer', file) || isIn('renderer/app', file)) return null;
  if (isIn('renderer/app', target)) return 'Nothing outside renderer/app may import it.';
  if (!featureOf(target) || featureOf(target) === featureOf(file)) return null;
  return featureOf(file) ? 'No feature may import another.' : 'Only renderer/app may import a feature.';
});

/** The TypeScript file that an import names, if it names one. */
const moduleOf = (root, { target, isPackage }) =>
  isPackage
    ? undefined
    : ENDINGS.map((ending) => path.posix.normalize(target + ending)).find(
        (file) => /\.tsx?$/.test(file) && fs.existsSync(path.join(root, file)),
      );

/** By absolute path. An editor keeps ESLint running, so an entry holds only while its file is unchanged. */
const dependencyCache = new Map();

function dependenciesOf(root, file) {
  const absolute = path.join(root, file);
  const modified = fs.statSync(absolute, { throwIfNoEntry: false })?.mtimeMs;
  if (modified === undefined) return [];
  if (dependencyCache.get(absolute)?.modified !== modified) {
    const imports = importsOf(file, fs.readFileSync(absolute, 'utf8'));
    dependencyCache.set(absolute, { modified, files: imports.flatMap((imported) => moduleOf(root, imported) ?? []) });
  }
  return dependencyCache.get(absolute).files;
}

const noCycle = importRule(({ root, file }) => {
  /** Files from which no chain of imports leads back to this one. */
  const cleared = new Set();
  return (imported) => {
    const first = moduleOf(root, imported);
    if (!first) return null;
    // Breadth first, so that the shortest circle is the one reported.
    const chains = new Map([[first, [file, first]]]);
    for (const [reached, chain] of chains) {
      if (reached === file) return `These import each other in a circle: ${chain.join(' → ')}`;
      if (cleared.has(reached)) continue;
      for (const next of dependenciesOf(root, reached)) if (!chains.has(next)) chains.set(next, [...chain, next]);
    }
    for (const reached of chains.keys()) cleared.add(reached);
    return null;
  };
});

const kebabCase = {
  meta: { type: 'suggestion', schema: [] },
  create: (context) => ({
    Program() {
      const names = placeOf(context).file.split('/');
      const wrong = names.find((name) => !/^\.?[a-z\d]+([-.][a-z\d]+)*$/.test(name));
      if (wrong) context.report({ loc: { line: 1, column: 0 }, message: `The name ${wrong} is not in kebab-case.` });
    },
  }),
};

export default {
  rules: { boundaries, 'no-cycle': noCycle, 'kebab-case': kebabCase },
  processors: {
    /** For languages that ESLint cannot parse: the rules see an empty file of that name. */
    'name-only': { preprocess: () => [''], postprocess: (messages) => messages.flat() },
  },
};
