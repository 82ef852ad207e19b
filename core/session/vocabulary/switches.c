#include "core/session/vocabulary/switches.h"

#include "core/algebra/poly_text.h"
#include "core/session/algebra/calculus.h"
#include "core/syntax/print/layout.h"

const switch_declaration nat_switch = {
    "nat", NULL, true,
    "Results are printed for people; when off, as Redlog prints them, ending in $."};
const switch_declaration allfac_switch = {
    "allfac", NULL, true, "Under off nat, a number and monomial common to a sum are pulled out."};
const switch_declaration unicode_switch = {
    "unicode", NULL, false,
    "Formulas are printed with the symbols for quantifiers, connectives and relations."};
const switch_declaration rlbrop_switch = {"rlbrop", NULL, true,
                                          "Under on nat, an and inside an or gets parentheses."};
const switch_declaration rlpcprint_switch = {
    "rlpcprint", NULL, false,
    "Under on nat, the propositions p = 1 and p = 0 print as P and not(P)."};
const switch_declaration rlsimpl_switch = {"rlsimpl", NULL, false,
                                           "Every formula is simplified as it is evaluated."};
const switch_declaration rlnzden_switch = {
    "rlnzden", NULL, false, "Denominators in atoms are taken to be nonzero, and are cleared."};
const switch_declaration rlposden_switch = {
    "rlposden", NULL, false, "Denominators in atoms are taken to be positive, and are cleared."};
const switch_declaration rladdcond_switch = {
    "rladdcond", NULL, false, "What rlnzden or rlposden assumes is added to the atom."};
const switch_declaration rlexplain_switch = {
    "rlexplain", NULL, false, "Algorithms show each step with the name of its rule."};
const switch_declaration rlverbose_switch = {
    "rlverbose", NULL, false,
    "After each statement, a notice says which methods ran, for how much work, and which won."};
const switch_declaration echo_switch = {"echo", NULL, false,
                                        "Each statement is shown before it runs."};
const switch_declaration output_switch = {"output", NULL, true,
                                          "The values of statements that end in ; are printed."};
const switch_declaration time_switch = {"time", NULL, false,
                                        "The processor time is shown after each statement."};
const switch_declaration rlrealtime_switch = {"rlrealtime", NULL, false,
                                              "The elapsed time is shown after each statement."};
const switch_declaration errcont_switch = {
    "errcont", NULL, false, "A file goes on with its next statement after an error."};

const switch_declaration *const session_switches[] = {
    &nat_switch,
    &allfac_switch,
    &unicode_switch,
    &rlbrop_switch,
    &rlpcprint_switch,
    &rlsimpl_switch,
    &rlnzden_switch,
    &rlposden_switch,
    &rladdcond_switch,
    &rlexplain_switch,
    &echo_switch,
    &output_switch,
    &time_switch,
    &rlrealtime_switch,
    &errcont_switch,
    &rlverbose_switch,
    &rounded_switch,
    &factor_switch,
    &div_switch,
    &raise_switch,
    &lower_switch,
    &expanddf_switch,
    NULL,
};

static const char steers_elimination[] =
    "No effect here; in Redlog it steers quantifier elimination.";
static const char steers_simplifier[] = "No effect here; in Redlog it steers the simplifier.";
static const char reports[] = "No effect here; on rlexplain shows what an algorithm does.";
static const char of_reduce[] = "No effect here; it is accepted for REDUCE's scripts.";
static const char fixed[] = "A mode of REDUCE that cannot be changed here.";

const switch_declaration idle_switches[] = {
    {"rlpasfsimplify", NULL, true, steers_elimination},
    {"rlpasfgauss", NULL, true, steers_elimination},
    {"rlpasfgc", NULL, true, steers_elimination},
    {"rlpasfsc", NULL, true, steers_elimination},
    {"rlpasfses", NULL, true, steers_elimination},
    {"rlpasfconf", NULL, true, steers_elimination},
    {"rlpasfbapprox", NULL, true, steers_elimination},
    {"rlpasfdnffirst", NULL, false, steers_elimination},
    {"rlpasfdnfqeexblock", NULL, false, steers_elimination},
    {"rlpasfexpand", NULL, false, steers_elimination},
    {"rlqedfs", NULL, true, steers_elimination},
    {"rlqepnf", NULL, true, steers_elimination},
    {"rlqevarsel", NULL, true, steers_elimination},
    {"rlqesubi", NULL, true, steers_elimination},
    {"talpqp", NULL, true, steers_elimination},
    {"talpqegauss", NULL, true, steers_elimination},
    {"rlqeheu", NULL, false, steers_elimination},
    {"rlqeqsc", NULL, false, steers_elimination},
    {"rlqesqsc", NULL, false, steers_elimination},
    {"rlqesr", NULL, false, steers_elimination},
    {"rlqegsd", NULL, false, steers_elimination},
    {"rlqeprecise", NULL, false, steers_elimination},
    {"rlqefb", NULL, true, steers_elimination},
    {"rlqestdans", NULL, false, steers_elimination},
    {"rlcadfulldimonly", NULL, false, steers_elimination},
    {"rlsism", NULL, true, steers_simplifier},
    {"rlsiso", NULL, true, steers_simplifier},
    {"rlsiatadv", NULL, true, steers_simplifier},
    {"rlsifac", NULL, true, steers_simplifier},
    {"rlsiexpl", NULL, true, steers_simplifier},
    {"rlsiexpla", NULL, true, steers_simplifier},
    {"rlsipd", NULL, true, steers_simplifier},
    {"rlsipo", NULL, true, steers_simplifier},
    {"rlsipw", NULL, false, steers_simplifier},
    {"rlsusi", NULL, false, steers_simplifier},
    {"rlbnfsac", NULL, true, steers_simplifier},
    {"rlbnfsm", NULL, false, steers_simplifier},
    {"rlpasfvb", NULL, false, reports},
    {"backtrace", NULL, false, of_reduce},
    {"comp", NULL, false, of_reduce},
    {"evallhseqp", NULL, true, of_reduce},
    {"ezgcd", NULL, false, of_reduce},
    {"gcd", NULL, false, "No effect here, since fractions are always in lowest terms."},
    {"int", NULL, true, of_reduce},
    {"list", NULL, false, of_reduce},
    {"msg", NULL, true, of_reduce},
    {"period", NULL, true, of_reduce},
    {"rat", NULL, false, of_reduce},
    {"ratpri", NULL, true, of_reduce},
    {"revpri", NULL, false, of_reduce},
    {0},
};

const switch_declaration fixed_switches[] = {
    {"complex", NULL, false, fixed},
    {"exp", NULL, true, fixed},
    {"fort", NULL, false, fixed},
    {"mcd", NULL, true, fixed},
    {"modular", NULL, false, fixed},
    {"rational", NULL, false, fixed},
    {0},
};

const char remote_summary[] = "No effect here; in Redlog it steers an algorithm.";

const char remote_switches[] =
    "rlcadaproj rlcadaprojalways rlcadfasteval rlcadhongproj rlcadisoallroots rlcadpartial "
    "rlcadpbfvs rlcadrawformula rlcadte rlcadtrimtree rlcadverbose rlgsbnf rlgserf rlgsprod "
    "rlgsrad rlgsred rlgssub rlgsutord rlgsvb rlidentify rlopt1s rlparallel rlqeaprecise rlqegenct "
    "rlsichk "
    "rlsifaco rlsitsqspl rltabib";
