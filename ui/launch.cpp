#include "ui/launch.h"
