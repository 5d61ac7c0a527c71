import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = [
  'Google/Chrome/Application/chrome.exe',
  'Chromium/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];

/** Without these Chromium calls Google's hosts. */
const QUIET_FLAGS = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
];

function usualPlaces() {
  const { PATH = '', PROGRAMFILES, 'PROGRAMFILES(X86)': programFiles32, LOCALAPPDATA } = process.env;
  const windowsRoots = [PROGRAMFILES, programFiles32, LOCALAPPDATA].filter((root) => root !== undefined);
  return [
    ...COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command))),
    ...MAC_APPS.flatMap((app) =>
      ['/', homedir()].map((root) => join(root, `Applications/${app}.app/Contents/MacOS`, app)),
    ),
    ...WINDOWS_PROGRAMS.flatMap((program) => windowsRoots.map((root) => join(root, program))),
  ];
}

/** The browser that TICKERLENS_BROWSER names, else an installed one, else the one packaged for Linux. */
export async function findBrowser() {
  const chosen = process.env.TICKERLENS_BROWSER;
  const installed = chosen === 'packaged' ? undefined : (chosen ?? usualPlaces().find(existsSync));
  if (installed) return { executablePath: installed, args: QUIET_FLAGS };
  if (process.platform !== 'linux') throw new Error('Install Chrome, or set TICKERLENS_BROWSER to its executable.');

  const { default: packaged } = await import('@sparticuz/chromium');
  const writeSupport = '--enable-experimental-web-platform-features';
  return { executablePath: await packaged.executablePath(), args: [...QUIET_FLAGS, writeSupport] };
}
