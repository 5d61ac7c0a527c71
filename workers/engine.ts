import { exposeEngine } from '../src/client/adapters/expose-engine';
import { Engine } from '../src/engine/engine';
import { Workspace } from '../src/engine/workspace';
import { browserStorage } from '../src/storage/adapters/browser-storage';

exposeEngine(new Engine(new Workspace(browserStorage)));
