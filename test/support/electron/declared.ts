import fs from 'node:fs';
import ts from 'typescript';

/** What electron.d.ts declares: for each class and interface, its members and its events, the inherited ones too. */
export function declaredApi() {
  const source = ts.createSourceFile(
    'electron.d.ts',
    fs.readFileSync('node_modules/electron/electron.d.ts', 'utf8'),
    99,
  );
  const own = {};
  const visit = (node) => {
    if (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)) {
      const entry = (own[node.name.text] ??= { members: [], events: [], parents: [] });
      entry.parents.push(
        ...(node.heritageClauses ?? []).flatMap(({ types }) => types.map(({ expression }) => expression.text)),
      );
      for (const { name, parameters } of node.members) {
        entry.members.push(name?.text);
        if (name?.text === 'on' && parameters[0].type.literal) entry.events.push(parameters[0].type.literal.text);
      }
    } else ts.forEachChild(node, visit);
  };
  visit(source);
  const all = (name, key) =>
    own[name] ? [...own[name][key], ...own[name].parents.flatMap((parent) => all(parent, key))] : [];
  return Object.fromEntries(
    Object.keys(own).map((name) => [
      name,
      { members: [...new Set(all(name, 'members'))], events: all(name, 'events') },
    ]),
  );
}
