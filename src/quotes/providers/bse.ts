import { formatIsoDate } from '../../calendar/date';
import { bhavcopies, FIRST_UDIFF_DATE } from './bhavcopy';
import type { ProviderOptions, QuoteProvider } from './provider';

function pathOf(date: number): string {
  const [year, month, day] = formatIsoDate(date).split('-');
  const file =
    date >= FIRST_UDIFF_DATE ? `BhavCopy_BSE_CM_0_0_0_${date}_F_0000.CSV` : `EQ${day}${month}${year.slice(2)}_CSV.ZIP`;
  return `/download/BhavCopy/Equity/${file}`;
}

/** The daily bhavcopies of BSE. A scrip code finds a security in all of them; a ticker only in the UDiFF ones. */
export function bse({ baseUrl }: ProviderOptions = {}): QuoteProvider {
  return bhavcopies({ name: 'bse', firstDate: 2007_07_02, sendsPageForHolidays: true, pathOf }, baseUrl);
}
