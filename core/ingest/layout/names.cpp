#include "ingest/layout/names.h"

#include "ingest/text/strings.h"

#include <QRegularExpression>

#include <algorithm>

namespace kindred::ingest {
namespace {

constexpr std::string_view separators = " _-.,()/0123456789";
constexpr std::string_view projectWords =
    " main index app program init mod src source sources code lib libs include inc test tests spec util utils helper"
    " helpers common core model models view views controller controllers service services client server frontend"
    " backend api com org java python js css scripts script style styles static public assets templates docs doc"
    " examples cmd pkg internal components config setup bin resources functions project ";
constexpr std::string_view taskWords =
    " q question task part ex exercise problem prob lab hw homework assignment week day pset sheet aufgabe ubung uebung"
    " blatt teil frage zadatak zadanie uloha ukol ejercicio exercici exercicio exercice esercizio tarea tasca tarefa"
    " practica problema pregunta questao parte partie tp opgave opdracht oefening uppgift oppgave tehtava feladat odev"
    " задача задание 課題 作业 ";
constexpr std::string_view teamWords = " group team gruppe grupo grup groupe gruppo groep grupa grupp equipe equipo ";
constexpr std::string_view cohortWords =
    " section sec group class cohort period tutorial semester term year spring summer autumn fall winter monday"
    " tuesday wednesday thursday friday morning afternoon evening submissions students late prior previous archive"
    " course batch stream old new last gruppe grupo grup groupe gruppo groep grupa grupp klasse klas clase classe"
    " turma seccion sezione abgaben entregas rendus consegne ";

/// In lower case. "SectionB" and "section_b2" have the same two.
std::vector<std::string> wordsOf(std::string_view name) {
    std::vector<std::string> words;
    for (const std::string_view piece : split(name, separators)) {
        const bool endsInLetter =
            piece.size() > 2 && isAscii(piece.back()) && piece.back() <= 'Z' && piece[piece.size() - 2] >= 'a';
        const std::string_view word = piece.substr(0, piece.size() - (endsInLetter ? 1 : 0));
        words.push_back(std::ranges::all_of(word, isAscii) ? lowered(word) : folded(word));
        if (endsInLetter) {
            words.push_back(lowered(piece.substr(piece.size() - 1)));
        }
    }
    return words;
}

bool hasWordOf(std::string_view name, std::string_view list) {
    return std::ranges::any_of(wordsOf(name), [&](std::string_view word) { return isListed(word, list); });
}

} // namespace

bool isMadeOf(std::string_view name, std::string_view list) {
    const auto words = wordsOf(name);
    return std::ranges::any_of(words, [&](std::string_view word) { return isListed(word, list); }) &&
           std::ranges::all_of(words, [&](std::string_view word) { return word.size() == 1 || isListed(word, list); });
}

bool namesEntryPoint(std::string_view name) {
    return isMadeOf(name, " main index app program init mod lib ");
}

bool namesPartOfProject(std::string_view name) {
    return std::ranges::none_of(name, isDigit) && isMadeOf(name, projectWords);
}

bool namesTask(std::string_view name) {
    return std::ranges::count_if(name, isDigit) < 3 && isMadeOf(name, taskWords);
}

bool holdsYear(std::string_view name) {
    const std::string lower = lowered(name);
    return std::ranges::any_of(split(lower, " _-./abcdefghijklmnopqrstuvwxyz"), [](std::string_view number) {
        return number.size() == 4 && number >= "2000" && number < "2050";
    });
}

bool namesCohort(std::string_view name) {
    const auto letters = std::ranges::count_if(name, [](char c) { return isLetter(c) || !isAscii(c); });
    return isMadeOf(name, cohortWords) || namesTerm(name) ||
           (holdsYear(name) && (letters == 0 || hasWordOf(name, taskWords)));
}

bool namesTerm(std::string_view name) {
    // The short forms are also initials, so they count only in capitals.
    static const QRegularExpression term(
        R"(^(?<season>(?i:spring|summer|autumn|fall|winter|sommer|wise|sose|herbst|semester|term|trimester|quarter)){0})"
        R"((?<year>(?:20)?[0-4]\d(?:[-_/](?:20)?[0-4]\d)?){0}(?<gap>[ _.'-]*){0})"
        R"((?:[A-Za-z]{2,5}[ _-]?\d{2,4}[ _-]+)?)"
        R"((?:(?:(?&season)(?&gap)){1,2}(?:\d[ _-]+)?(?&year)|(?&year)(?:(?&gap)(?&season)){1,2}(?&gap)\d?)"
        R"(|(?:FA|SP|SU|WI|WS|SS|HS|FS|HT|VT|AY)(?&gap)(?&year)|20\d\d(?&gap)(?:FA|SP|SU|WS|SS|[STQ][1-4]|[FSW])))"
        R"((?:[ _-]+(?i:lab|hw|assignment|project)[ _-]?\d*)?$)");
    const bool possible = std::ranges::count_if(name, isDigit) >= 2 &&
                          (std::ranges::any_of(name, isCapital) ||
                           hasWordOf(name, " spring summer autumn fall winter sommer wise sose herbst semester term "));
    return possible && term.match(QString::fromUtf8(name)).hasMatch();
}

bool mayNameTerm(std::string_view name) {
    const bool shortForm = std::ranges::count_if(name, isDigit) == 2 && isMadeOf(name, " f s w fa sp su wi ws ss au ");
    return shortForm || holdsYear(name) || namesTerm(name);
}

bool namesNobody(std::string_view name) {
    const bool numbered = std::ranges::any_of(name, isDigit);
    return namesPartOfProject(name) || namesTask(name) || (namesCohort(name) && !(numbered && namesTeam(name))) ||
           namesTeachersCode(name) ||
           (!numbered &&
            isMadeOf(name, " student sub submission user team participant anon anonymous answer file copy "));
}

bool namesTeam(std::string_view name) {
    return hasWordOf(name, teamWords);
}

bool namesVersion(std::string_view word) {
    return isListed(word, " final new old copy late fixed fix draft first second last latest revised updated update"
                          " resubmit resubmission resubmitted version attempt try backup real corrected retry kopie"
                          " copia copie neu ");
}

bool namesTeachersCode(std::string_view name) {
    return isMadeOf(name, " starter template skeleton given provided solution solutions reference code files ") &&
           !isMadeOf(name, " code files ");
}

bool namesPerson(std::string_view name) {
    if (std::ranges::count_if(name, isDigit) >= 3 || contains(name, "@") ||
        hasWordOf(name, " student sub submission user team participant ")) {
        return !namesCohort(name);
    }
    const auto words = split(name, " ,_-");
    const auto capital = [](std::string_view word) { return !isAscii(word[0]) || isCapital(word[0]); };
    return words.size() >= 2 && capital(words.front()) && capital(words.back()) && !hasWordOf(name, projectWords) &&
           !hasWordOf(name, taskWords) && !hasWordOf(name, cohortWords);
}

} // namespace kindred::ingest
