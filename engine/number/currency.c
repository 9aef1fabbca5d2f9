#include "number/currency.h"

#include "base/unicode.h"
#include "base/utf8.h"

enum { CODE_LENGTH = 3, CODE_STRIDE = CODE_LENGTH + 1 };

// In order. Those in use, and those that the euro and other recent changes replaced.
static const char codes[] =
    "AED AFN ALL AMD ANG AOA ARS ATS AUD AWG AZN BAM BBD BDT BEF BGN BHD BIF BMD BND BOB BRL BSD "
    "BTN BWP BYN BYR BZD CAD CDF CHF CLF CLP CNH CNY COP CRC CUC CUP CVE CZK DEM DJF DKK DOP DZD "
    "EEK EGP ERN ESP ETB EUR FIM FJD FKP FRF GBP GEL GHS GIP GMD GNF GRD GTQ GYD HKD HNL HRK HTG "
    "HUF IDR IEP ILS INR IQD IRR ISK ITL JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP "
    "LKR LRD LSL LTL LVL LYD MAD MDL MGA MKD MMK MNT MOP MRO MRU MUR MVR MWK MXN MYR MZN NAD NGN "
    "NIO NLG NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PTE PYG QAR RON RSD RUB RUR RWF SAR SBD SCR "
    "SDG SEK SGD SHP SKK SLE SLL SOS SRD SSP STN SVC SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS "
    "UAH UGX USD UYU UZS VED VEF VES VND VUV WST XAF XCD XCG XDR XOF XPF XSU YER ZAR ZMW ZWG ZWL ";

// The commonest come first. Gambia's D, São Tomé's Db and Somalia's S are left out, since banks
// write them for a debit, and so is Brunei's $BN, which reads as billions.
static const char *const abbreviations[] = {
    "kr", "R$", "zł", "Kč", "Ft", "Fr", "Rs", "lei", "RM", "R", "TL", "US$", "$US", "CA$", "$CA",
    "A$", "C$", "HK$", "NZ$", "MX$", "NT$", "JP¥", "CN¥", "$A", "$AR", "$AU", "$BM", "$BZ", "$CL",
    "$CO", "$FJ", "$HK", "$MX", "$NA", "$NZ", "$SB", "$SG", "$SR", "$SU", "$TT", "$U", "$UY", "$WS",
    "$ZN", "AR$", "AU$", "BR$", "BZ$", "CL$", "CO$", "COL$", "Can$", "EC$", "FJ$", "J$", "Mex$",
    "N$", "RD$", "S$", "SG$", "TT$", "U$", "U$S", "WS$", "£FK", "£GB", "£GI", "£LB", "£RU", "£E",
    "£L", "$C", "Cub$", "E£", "Fl£", "L£", "GB£", "UK£", "¥CN", "¥JP", "GH₵", "GH¢", "KR₩", "Afl",
    "Ar", "B/", "Br", "Bs", "BsS", "CF", "CFA", "CFP", "CFPF", "Cg", "DA", "DM", "DT", "Dh", "Dhs",
    "Din", "Dkr", "EURO", "Eur", "Euro", "FBu", "FC", "FCFA", "FCFP", "FG", "FR", "FRw", "Fdj",
    "Frs", "Gs", "JD", "KD", "KM", "KSh", "Kc", "Kr", "Ksh", "Kw", "Kz", "LE", "LS", "Le", "Lei",
    "Lek", "Lekë", "MK", "MTn", "NAf", "NIS", "Nfk", "Nkr", "Nu", "Php", "Q", "QR", "RF", "RMB",
    "Re", "Rf", "S/", "SFr", "SR", "Sfr", "Skr", "TSh", "Tk", "UM", "USh", "VNĐ", "VT", "ZK", "chf",
    "den", "din", "eur", "euro", "euros", "fr", "gbp", "kn", "leu", "sFr", "soʻm", "usd", "zl", "đ",
    "КМ", "грн", "ден", "дин", "лв", "р", "руб", "сом", "сўм", "тг", "щд", "रु", "रू", "नेरू", "රු",
    "บาท", "ብር", "元", "円", "圆", "圓", "원",
    // Hebrew and Arabic, as escapes so that editors do not reorder the lines.
    "\u05E9\u05F4\u05D7", "\u0623\u0645", "\u062C\u0633", "\u062C\u0645", "\u062F\u0623",
    "\u062F\u0625", "\u062F\u0628", "\u062F\u062A", "\u062F\u062C", "\u062F\u0639", "\u062F\u0643",
    "\u062F\u0644", "\u062F\u0645", "\u0631", "\u0631\u0625", "\u0631\u0633", "\u0631\u0639",
    "\u0631\u0642", "\u0631\u064A", "\u0631\u06CC\u0627\u0644", "\u0644\u0633", "\u0644\u0644"};

// After a number these mean thousands, lakhs, pence, Swiss cents, a debit and the like.
static const char *const leading_abbreviations[] = {"E", "G", "K", "L", "N", "P", "Rp", "T$", "кр"};

bool currency_is_sign(uint32_t code) {
  enum { CENT = 0xA2, EURO = 0x20AC, MILL = 0x20A5, FULLWIDTH_CENT = 0xFFE0 };
  if (code < 0x80 || code == EURO) return code == '$' || code == EURO;
  return code != CENT && code != MILL && code != FULLWIDTH_CENT && unicode_is_currency_sign(code);
}

static bool is_code(const char *letters) {
  size_t low = 0;
  size_t high = sizeof codes / CODE_STRIDE;
  while (low < high) {
    size_t middle = (low + high) / 2;
    const char *code = codes + middle * CODE_STRIDE;
    int order =
        (letters[0] - code[0]) * 65536 + (letters[1] - code[1]) * 256 + letters[2] - code[2];
    if (order == 0) return true;
    if (order < 0) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return false;
}

static bool is_listed(Text name, const char *const *list, size_t count) {
  for (size_t i = 0; i < count; i++) {
    if (list[i][0] == name.bytes[0] && text_is(name, list[i])) return true;
  }
  return false;
}

// Takes a name that is not empty.
static unsigned local_kind(Text name, bool follows_number) {
  size_t end = 0;
  if (currency_is_sign(utf8_next(name, &end)) && end == name.length) return CURRENCY_SIGN;
  bool is_known =
      is_listed(name, abbreviations, COUNT_OF(abbreviations)) ||
      (!follows_number && is_listed(name, leading_abbreviations, COUNT_OF(leading_abbreviations)));
  return is_known ? CURRENCY_ABBREVIATION : 0;
}

unsigned currency_kinds(Text name, bool follows_number) {
  if (name.length == 0) return 0;
  if (name.length == CODE_LENGTH && is_code(name.bytes)) return CURRENCY_CODE;
  unsigned kind = local_kind(name, follows_number);
  if (kind || name.length <= CODE_LENGTH) return kind;
  Text rest = text_slice(name, CODE_LENGTH, name.length);
  if (!is_code(name.bytes)) {
    rest.bytes = name.bytes;
    if (!is_code(name.bytes + rest.length)) return 0;
  }
  // A lone letter beside a code is a scale, as in KEUR.
  kind = rest.length == 1 && is_letter(rest.bytes[0]) ? 0 : local_kind(rest, follows_number);
  return kind ? kind | CURRENCY_CODE : 0;
}
