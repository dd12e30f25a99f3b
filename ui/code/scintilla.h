#pragma once

// QScintilla's headers use the two Qt keywords that this project turns off.

#include <QObject>

#define signals Q_SIGNALS
#define slots Q_SLOTS
#include <Qsci/qsciscintilla.h>
#undef signals
#undef slots
