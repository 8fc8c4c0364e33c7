#include "io/text/normal_form.h"

#include "base/alloc.h"

enum {
    MOST_MARKS = 16
};

/* The canonical decompositions of Unicode below U+3100. Each pair is a character, and what is left
 * of it without the mark. A mark of 0 is none: the two are the same letter. */
static const struct {
    uint32_t mark;
    const char *pairs;
} compositions[] = {
    /* clang-format off */
    {0x300, "ÀAÈEÌIÒOÙUàaèeìiòoùuǛÜǜüǸNǹnЀЕЍИѐеѝиḔĒḕēṐŌṑōẀWẁwẦÂầâẰĂằăỀÊềêỒÔồôỜƠờơỪƯừưỲYỳyἂἀἃἁἊἈἋἉ"},
    {0x300, "ἒἐἓἑἚἘἛἙἢἠἣἡἪἨἫἩἲἰἳἱἺἸἻἹὂὀὃὁὊὈὋὉὒὐὓὑὛὙὢὠὣὡὪὨὫὩὰαὲεὴηὶιὸοὺυὼωᾺΑῈΕῊΗῒϊῚΙῢϋῪΥῸΟῺΩ"},
    {0x301, "ÁAÉEÍIÓOÚUÝYáaéeíióoúuýyĆCćcĹLĺlŃNńnŔRŕrŚSśsŹZźzǗÜǘüǴGǵgǺÅǻåǼÆǽæǾØǿø\u0344\u0308ΆΑΈΕ"},
    {0x301, "ΉΗΊΙΌΟΎΥΏΩΐϊάαέεήηίιΰϋόούυώωϓϒЃГЌКѓгќкḈÇḉçḖĒḗēḮÏḯïḰKḱkḾMḿmṌÕṍõṒŌṓōṔPṕpṸŨṹũẂWẃwẤÂấâẮĂ"},
    {0x301, "ắăẾÊếêỐÔốôỚƠớơỨƯứưἄἀἅἁἌἈἍἉἔἐἕἑἜἘἝἙἤἠἥἡἬἨἭἩἴἰἵἱἼἸἽἹὄὀὅὁὌὈὍὉὔὐὕὑὝὙὤὠὥὡὬὨὭὩ"},
    {0x302, "ÂAÊEÎIÔOÛUâaêeîiôoûuĈCĉcĜGĝgĤHĥhĴJĵjŜSŝsŴWŵwŶYŷyẐZẑzẬẠậạỆẸệẹỘỌộọ"},
    {0x303, "ÃAÑNÕOãañnõoĨIĩiŨUũuṼVṽvẪÂẫâẴĂẵăẼEẽeỄÊễêỖÔỗôỠƠỡơỮƯữưỸYỹy"},
    {0x304, "ĀAāaĒEēeĪIīiŌOōoŪUūuǕÜǖüǞÄǟäǠȦǡȧǢÆǣæǬǪǭǫȪÖȫöȬÕȭõȰȮȱȯȲYȳyӢИӣиӮУӯуḠGḡgḸḶḹḷṜṚṝṛᾱαᾹΑῑιῙΙ"},
    {0x304, "ῡυῩΥ"}, {0x306, "ĂAăaĔEĕeĞGğgĬIĭiŎOŏoŬUŭuЎУЙИйиўуӁЖӂжӐАӑаӖЕӗеḜȨḝȩẶẠặạᾰαᾸΑῐιῘΙῠυῨΥ"},
    {0x307, "ĊCċcĖEėeĠGġgİIŻZżzȦAȧaȮOȯoḂBḃbḊDḋdḞFḟfḢHḣhṀMṁmṄNṅnṖPṗpṘRṙrṠSṡsṤŚṥśṦŠṧšṨṢṩṣṪTṫtẆWẇwẊX"},
    {0x307, "ẋxẎYẏyẛſ"},
    {0x308, "ÄAËEÏIÖOÜUäaëeïiöoüuÿyŸYΪΙΫΥϊιϋυϔϒЁЕЇІёеїіӒАӓаӚӘӛәӜЖӝжӞЗӟзӤИӥиӦОӧоӪӨӫөӬЭӭэӰУӱуӴЧӵчӸЫ"},
    {0x308, "ӹыḦHḧhṎÕṏõṺŪṻūẄWẅwẌXẍxẗt"},
    {0x309, "ẢAảaẨÂẩâẲĂẳăẺEẻeỂÊểêỈIỉiỎOỏoỔÔổôỞƠởơỦUủuỬƯửưỶYỷy"}, {0x30A, "ÅAåaŮUůuẘwẙy"},
    {0x30B, "ŐOőoŰUűuӲУӳу"},
    {0x30C, "ČCčcĎDďdĚEěeĽLľlŇNňnŘRřrŠSšsŤTťtŽZžzǍAǎaǏIǐiǑOǒoǓUǔuǙÜǚüǦGǧgǨKǩkǮƷǯʒǰjȞHȟh"},
    {0x30F, "ȀAȁaȄEȅeȈIȉiȌOȍoȐRȑrȔUȕuѶѴѷѵ"}, {0x311, "ȂAȃaȆEȇeȊIȋiȎOȏoȒRȓrȖUȗu"},
    {0x313, "ἀαἈΑἐεἘΕἠηἨΗἰιἸΙὀοὈΟὐυὠωὨΩῤρ"}, {0x314, "ἁαἉΑἑεἙΕἡηἩΗἱιἹΙὁοὉΟὑυὙΥὡωὩΩῥρῬΡ"},
    {0x31B, "ƠOơoƯUưu"},
    {0x323, "ḄBḅbḌDḍdḤHḥhḲKḳkḶLḷlṂMṃmṆNṇnṚRṛrṢSṣsṬTṭtṾVṿvẈWẉwẒZẓzẠAạaẸEẹeỊIịiỌOọoỢƠợơỤUụuỰƯựưỴYỵy"},
    {0x324, "ṲUṳu"}, {0x325, "ḀAḁa"}, {0x326, "ȘSșsȚTțt"},
    {0x327, "ÇCçcĢGģgĶKķkĻLļlŅNņnŖRŗrŞSşsŢTţtȨEȩeḐDḑdḨHḩh"}, {0x328, "ĄAąaĘEęeĮIįiŲUųuǪOǫo"},
    {0x32D, "ḒDḓdḘEḙeḼLḽlṊNṋnṰTṱtṶUṷu"}, {0x32E, "ḪHḫh"}, {0x330, "ḚEḛeḬIḭiṴUṵu"},
    {0x331, "ḆBḇbḎDḏdḴKḵkḺLḻlṈNṉnṞRṟrṮTṯtẔZẕzẖh"},
    {0x342, "ἆἀἇἁἎἈἏἉἦἠἧἡἮἨἯἩἶἰἷἱἾἸἿἹὖὐὗὑὟὙὦὠὧὡὮὨὯὩᾶαῆηῖιῗϊῦυῧϋῶω"},
    {0x345, "ᾀἀᾁἁᾂἂᾃἃᾄἄᾅἅᾆἆᾇἇᾈἈᾉἉᾊἊᾋἋᾌἌᾍἍᾎἎᾏἏᾐἠᾑἡᾒἢᾓἣᾔἤᾕἥᾖἦᾗἧᾘἨᾙἩᾚἪᾛἫᾜἬᾝἭᾞἮᾟἯᾠὠᾡὡᾢὢᾣὣᾤὤᾥὥᾦὦᾧὧᾨὨᾩὩ"},
    {0x345, "ᾪὪᾫὫᾬὬᾭὭᾮὮᾯὯᾲὰᾳαᾴάᾷᾶᾼΑῂὴῃηῄήῇῆῌΗῲὼῳωῴώῷῶῼΩ"}, {0x653, "\u0622\u0627"},
    {0x654, "\u0623\u0627\u0624\u0648\u0626\u064a\u06c0\u06d5\u06c2\u06c1\u06d3\u06d2"},
    {0x655, "\u0625\u0627"},
    {0x93C, "\u0929\u0928\u0931\u0930\u0934\u0933\u0958\u0915\u0959\u0916\u095a\u0917\u095b\u091c"},
    {0x93C, "\u095c\u0921\u095d\u0922\u095e\u092b\u095f\u092f"},
    {0x9BC, "\u09dc\u09a1\u09dd\u09a2\u09df\u09af"}, {0x9BE, "\u09cb\u09c7"},
    {0x9D7, "\u09cc\u09c7"},
    {0xA3C, "\u0a33\u0a32\u0a36\u0a38\u0a59\u0a16\u0a5a\u0a17\u0a5b\u0a1c\u0a5e\u0a2b"},
    {0xB3C, "\u0b5c\u0b21\u0b5d\u0b22"}, {0xB3E, "\u0b4b\u0b47"}, {0xB56, "\u0b48\u0b47"},
    {0xB57, "\u0b4c\u0b47"}, {0xBBE, "\u0bca\u0bc6\u0bcb\u0bc7"},
    {0xBD7, "\u0b94\u0b92\u0bcc\u0bc6"}, {0xC56, "\u0c48\u0c46"}, {0xCC2, "\u0cca\u0cc6"},
    {0xCD5, "\u0cc0\u0cbf\u0cc7\u0cc6\u0ccb\u0cca"}, {0xCD6, "\u0cc8\u0cc6"},
    {0xD3E, "\u0d4a\u0d46\u0d4b\u0d47"}, {0xD57, "\u0d4c\u0d46"},
    {0xDCA, "\u0dda\u0dd9\u0ddd\u0ddc"}, {0xDCF, "\u0ddc\u0dd9"}, {0xDDF, "\u0dde\u0dd9"},
    {0xF72, "\u0f73\u0f71"}, {0xF74, "\u0f75\u0f71"},
    {0xF80, "\u0f76\u0fb2\u0f78\u0fb3\u0f81\u0f71"}, {0xFB5, "\u0f69\u0f40\u0fb9\u0f90"},
    {0xFB7, "\u0f43\u0f42\u0f4d\u0f4c\u0f52\u0f51\u0f57\u0f56\u0f5c\u0f5b\u0f93\u0f92\u0f9d\u0f9c"},
    {0xFB7, "\u0fa2\u0fa1\u0fa7\u0fa6\u0fac\u0fab"}, {0x102E, "\u1026\u1025"},
    {0x1B35, "\u1b06\u1b05\u1b08\u1b07\u1b0a\u1b09\u1b0c\u1b0b\u1b0e\u1b0d\u1b12\u1b11\u1b3b\u1b3a"},
    {0x1B35, "\u1b3d\u1b3c\u1b40\u1b3e\u1b41\u1b3f\u1b43\u1b42"},
    {0x3099, "がかぎきぐくげけごこざさじしずすぜせぞそだたぢちづつでてどとばはびひぶふべへぼほゔう"},
    {0x3099, "ゞゝガカギキグクゲケゴコザサジシズスゼセゾソダタヂチヅツデテドトバハビヒブフベヘボホ"}, {0x3099, "ヴウヷワヸヰヹヱヺヲヾヽ"},
    {0x309A, "ぱはぴひぷふぺへぽほパハピヒプフペヘポホ"},
    {0x0, "\u0374ʹ\u1f71ά\u1f73έ\u1f75ή\u1f77ί\u1f79ό\u1f7bύ\u1f7dώ\u1fbbΆ\u1fbeι\u1fc9Έ\u1fcbΉ"},
    {0x0, "\u1fd3ΐ\u1fdbΊ\u1fe3ΰ\u1febΎ\u1ff9Ό\u1ffbΏ\u2126Ω\u212aK\u212bÅ"},
    /* clang-format on */
};

struct letter {
    uint32_t marks[MOST_MARKS];
    size_t count;
};

static void end_letter(struct letter *letter, struct text *text)
{
    for (size_t i = 0; i < letter->count; i++)
        text_add_code_point(text, letter->marks[i]);
    letter->count = 0;
}

static void add_part(uint32_t code, struct letter *letter, struct text *text)
{
    const bool accent = code >= 0x300 && code < 0x370;
    if (!accent || letter->count == MOST_MARKS)
        end_letter(letter, text);
    if (!accent) {
        text_add_code_point(text, code);
        return;
    }
    size_t at = letter->count++;
    for (; at > 0 && letter->marks[at - 1] > code; at--)
        letter->marks[at] = letter->marks[at - 1];
    letter->marks[at] = code;
}

static bool split(uint32_t code, uint32_t *base, uint32_t *mark)
{
    /* A Korean syllable is one of 19 consonants, one of 21 vowels, and one of 27 endings or none.
     */
    if (code >= 0xAC00 && code <= 0xD7A3) {
        const uint32_t number = code - 0xAC00;
        const uint32_t ending = number % 28;
        *base = ending > 0 ? code - ending : 0x1100 + number / (21 * 28);
        *mark = ending > 0 ? 0x11A7 + ending : 0x1161 + number / 28 % 21;
        return true;
    }
    for (size_t i = 0; code >= 0xC0 && code < 0x3100 && i < COUNT_OF(compositions); i++) {
        *mark = compositions[i].mark;
        for (const char *at = compositions[i].pairs; *at;) {
            uint32_t whole;
            at += utf8_decode(at, &whole);
            at += utf8_decode(at, base);
            if (whole == code)
                return true;
        }
    }
    return false;
}

static void add_parts(uint32_t code, struct letter *letter, struct text *text)
{
    uint32_t base;
    uint32_t mark;
    if (!split(code, &base, &mark)) {
        add_part(code, letter, text);
        return;
    }
    add_parts(base, letter, text);
    if (mark != 0)
        add_part(mark, letter, text);
}

void text_add_decomposed(struct text *text, const char *string)
{
    struct letter letter = {0};
    text_add(text, "");
    while (*string) {
        uint32_t code;
        string += max_size(utf8_decode(string, &code), 1);
        add_parts(code, &letter, text);
    }
    end_letter(&letter, text);
}
