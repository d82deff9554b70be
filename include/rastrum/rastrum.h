/* rastrum.h: the whole library. Start with frame.h, which shows how a picture is drawn. */
#ifndef RASTRUM_RASTRUM_H
#define RASTRUM_RASTRUM_H

#include "base.h"
#include "context.h"
#include "convention.h"
#include "frame.h"
#include "resource.h"
#include "shader_batch.h"
#include "stages.h"
#include "state.h"

#endif
