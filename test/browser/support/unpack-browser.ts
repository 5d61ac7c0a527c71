import { findBrowser } from './find-browser';

/** The packaged browser is unpacked when first asked for, and one worker would start it while another still wrote it. */
export default async function unpackBrowser() {
  await findBrowser();
}
