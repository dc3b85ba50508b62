// The types of app.js, which the build makes from src/bin/app.rs.

export default function init(): Promise<unknown>;

export class View {
  constructor(root: Element, site: boolean, worker: string);
  destroy(): void;
}
