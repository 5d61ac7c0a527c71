import { exposeEngine } from '../src/client/adapters/expose-engine';
import { Engine } from '../src/engine/engine';
import { Workspace } from '../src/engine/workspace';
import { browserStorage } from '../src/storage/adapters/browser-storage';

const engine = new Engine(new Workspace(browserStorage));
exposeEngine(engine);

// Every visit needs these two, so they load while the user is still choosing a folder.
void Promise.allSettled([engine.service('folders'), engine.service('charts')]);
