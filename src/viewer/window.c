/* window.c: the only file that talks to SDL. It turns events into input and presents pixels.
 *
 * The viewer draws straight into the memory that SDL presents: a streaming texture where a GPU can
 * show it in step with the display, and otherwise the window's own surface. */
#include "window.h"

#include "platform/thread.h"

#include <SDL.h>
#include <math.h>

/* Milliseconds between looks at the files, and at a load's progress. */
enum { IDLE_WAIT = 160, LOADING_WAIT = 30 };

/* A load shorter than this ends before the window opens, so that a bad file opens none. */
#define QUIET_START_SECONDS 0.25

typedef struct window {
    SDL_Window *handle;
    SDL_Renderer *renderer; /* NULL: the surface is presented */
    SDL_Texture *texture;
    SDL_Surface *converted; /* only for a surface whose format is not ours */
    int texture_width, texture_height;
    float density; /* pixels to one of SDL's window coordinates */
    input input;
    unsigned fly_keys; /* a bit for each of fly_scancodes that is held */
    char *dropped;     /* of the drop that is under way */
    bool closed, stale, full_screen;
    double last_frame;
} window;

/* ---- Events ---- */

/* By place on the keyboard, in pairs: right and left, up and down, forward and back. */
static const SDL_Scancode fly_scancodes[] = {SDL_SCANCODE_D, SDL_SCANCODE_A, SDL_SCANCODE_E,
                                             SDL_SCANCODE_Q, SDL_SCANCODE_W, SDL_SCANCODE_S};

static int named_key(SDL_Keycode code)
{
    static const struct {
        SDL_Keycode code;
        int key;
    } names[] = {
        {SDLK_LEFT, KEY_LEFT},           {SDLK_RIGHT, KEY_RIGHT},    {SDLK_UP, KEY_UP},
        {SDLK_DOWN, KEY_DOWN},           {SDLK_PAGEUP, KEY_PAGE_UP}, {SDLK_PAGEDOWN, KEY_PAGE_DOWN},
        {SDLK_HOME, KEY_HOME},           {SDLK_END, KEY_END},        {SDLK_TAB, KEY_TAB},
        {SDLK_RETURN, KEY_ENTER},        {SDLK_KP_ENTER, KEY_ENTER}, {SDLK_ESCAPE, KEY_ESCAPE},
        {SDLK_BACKSPACE, KEY_BACKSPACE}, {SDLK_KP_PLUS, '+'},        {SDLK_KP_MINUS, '-'}};
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        if (names[i].code == code)
            return names[i].key;
    }
    if (code >= SDLK_F1 && code <= SDLK_F12)
        return KEY_F1 + (code - SDLK_F1);
    return code >= ' ' && code <= '~' ? code : KEY_NONE;
}

/* What a US keyboard has in this place. */
static int key_by_place(SDL_Scancode place)
{
    if (place >= SDL_SCANCODE_A && place <= SDL_SCANCODE_Z)
        return 'a' + (int)(place - SDL_SCANCODE_A);
    if (place >= SDL_SCANCODE_1 && place <= SDL_SCANCODE_0)
        return "1234567890"[place - SDL_SCANCODE_1];
    return place == SDL_SCANCODE_COMMA ? ',' : place == SDL_SCANCODE_PERIOD ? '.' : KEY_NONE;
}

static int translate_key(SDL_Keysym pressed)
{
    int key = named_key(pressed.sym), by_place = key_by_place(pressed.scancode);
    /* Another alphabet has no Latin letters, and a French keyboard has its digits and its full
     * stop only with Shift. */
    bool is_minus = key == '-' && !(pressed.mod & KMOD_SHIFT);
    if (!key || (by_place >= '0' && by_place <= '9' && !is_minus))
        key = by_place;
    if (key == ';' && pressed.mod & KMOD_SHIFT && by_place == ',')
        key = '.';
    if (!key || pressed.mod & (KMOD_ALT | KMOD_MODE))
        return KEY_NONE;
    bool shifted = pressed.mod & KMOD_SHIFT && (key >= KEY_LEFT || (key >= 'a' && key <= 'z'));
    return key | (shifted ? KEY_SHIFT : 0) |
           (pressed.mod & (KMOD_CTRL | KMOD_GUI) ? KEY_CONTROL : 0);
}

static float fly_axis(unsigned keys, int pair)
{
    return (float)(keys >> 2 * pair & 1) - (float)(keys >> (2 * pair + 1) & 1);
}

static bool take_key(window *w, const SDL_KeyboardEvent *event)
{
    bool down = event->type == SDL_KEYDOWN, flies = false;
    bool is_shortcut = event->keysym.mod & (KMOD_CTRL | KMOD_GUI);
    for (unsigned i = 0; i < sizeof fly_scancodes / sizeof fly_scancodes[0]; i++) {
        if (event->keysym.scancode != fly_scancodes[i])
            continue;
        flies = down && !is_shortcut;
        w->fly_keys = flies ? w->fly_keys | 1U << i : w->fly_keys & ~(1U << i);
    }
    w->input.fly =
        (rs_vec3){fly_axis(w->fly_keys, 0), fly_axis(w->fly_keys, 1), fly_axis(w->fly_keys, 2)};
    w->input.shift = event->keysym.mod & KMOD_SHIFT;
    /* Repeats that come faster than frames would go on acting long after the key is let go. */
    if (!down || (event->repeat && SDL_HasEvents(SDL_KEYDOWN, SDL_KEYUP)))
        return false;
    w->input.key = translate_key(event->keysym);
    w->input.key_flies = flies;
    return w->input.key != KEY_NONE;
}

static void move_pointer(window *w, int x, int y)
{
    w->input.has_pointer = true;
    w->input.pointer = (rs_vec2){((float)x + 0.5F) * w->density, ((float)y + 0.5F) * w->density};
}

static void take_button(window *w, const SDL_MouseButtonEvent *event)
{
    _Static_assert(SDL_BUTTON_MMASK == BUTTON_MIDDLE && SDL_BUTTON_RMASK == BUTTON_RIGHT,
                   "our buttons are numbered as SDL's");
    unsigned button = event->button <= SDL_BUTTON_RIGHT ? SDL_BUTTON(event->button) : 0;
    move_pointer(w, event->x, event->y);
    if (event->type == SDL_MOUSEBUTTONDOWN) {
        w->input.pressed = button;
        w->input.down |= button;
    } else {
        w->input.down &= ~button;
    }
}

/* Of several files that are dropped together, such as a model with its textures, the first that
 * can stand alone is opened. SDL brackets each drop between a beginning and a completion. */
static void take_drop(window *w, viewer *v, const SDL_DropEvent *event)
{
    char *unwanted = event->file;
    if (event->type == SDL_DROPFILE && (!w->dropped || viewer_is_companion(w->dropped))) {
        unwanted = w->dropped;
        w->dropped = event->file;
    } else if (event->type == SDL_DROPCOMPLETE && w->dropped) {
        viewer_open(v, w->dropped);
        unwanted = w->dropped;
        w->dropped = NULL;
    }
    SDL_free(unwanted);
}

/* Returns true for an event that needs a frame of its own, before any later one is read. */
static bool take_event(window *w, viewer *v, const SDL_Event *event)
{
    switch (event->type) {
    case SDL_QUIT:
        w->closed = true;
        return true;
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        w->stale = true;
        return take_key(w, &event->key);
    case SDL_MOUSEMOTION:
        move_pointer(w, event->motion.x, event->motion.y);
        break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        take_button(w, &event->button);
        w->stale = true;
        return true;
    case SDL_MOUSEWHEEL:
        w->input.wheel += event->wheel.preciseY;
        break;
    case SDL_DROPFILE:
    case SDL_DROPTEXT:
    case SDL_DROPCOMPLETE:
        take_drop(w, v, &event->drop);
        break;
    case SDL_WINDOWEVENT:
        if (event->window.event == SDL_WINDOWEVENT_LEAVE)
            w->input.has_pointer = false;
        break;
    default:
        return false;
    }
    w->stale = true;
    return false;
}

static void take_events(window *w, viewer *v, int wait)
{
    SDL_Event event;
    int has_event = wait > 0 ? SDL_WaitEventTimeout(&event, wait) : SDL_PollEvent(&event);
    while (has_event && !take_event(w, v, &event))
        has_event = SDL_PollEvent(&event);
}

/* ---- Presenting ---- */

static void draw_into(window *w, viewer *v, void *pixels, int width, int height, int pitch)
{
    int points = 0;
    SDL_GetWindowSize(w->handle, &points, NULL);
    w->density = points > 0 ? (float)width / (float)points : 1;
    viewer_draw(v, canvas_over(pixels, width, height, (size_t)pitch / sizeof(ink), NULL), &w->input,
                w->density);
}

static bool present_texture(window *w, viewer *v)
{
    int width = 0, height = 0, pitch = 0;
    void *pixels = NULL;
    if (SDL_GetRendererOutputSize(w->renderer, &width, &height) != 0 || width < 1 || height < 1)
        return true;
    if (width != w->texture_width || height != w->texture_height) {
        if (w->texture)
            SDL_DestroyTexture(w->texture);
        w->texture = SDL_CreateTexture(w->renderer, SDL_PIXELFORMAT_ARGB8888,
                                       SDL_TEXTUREACCESS_STREAMING, width, height);
        w->texture_width = width;
        w->texture_height = height;
    }
    if (!w->texture || SDL_LockTexture(w->texture, NULL, &pixels, &pitch) != 0)
        return false;
    draw_into(w, v, pixels, width, height, pitch);
    SDL_UnlockTexture(w->texture);
    SDL_RenderCopy(w->renderer, w->texture, NULL, NULL);
    SDL_RenderPresent(w->renderer);
    return true;
}

static bool present_surface(window *w, viewer *v)
{
    SDL_Surface *surface = SDL_GetWindowSurface(w->handle), *ours = surface;
    if (!surface)
        return false;
    if (surface->format->format != SDL_PIXELFORMAT_RGB888) {
        if (!w->converted || w->converted->w != surface->w || w->converted->h != surface->h) {
            SDL_FreeSurface(w->converted);
            w->converted = SDL_CreateRGBSurfaceWithFormat(0, surface->w, surface->h, 32,
                                                          SDL_PIXELFORMAT_RGB888);
        }
        ours = w->converted;
    }
    if (!ours)
        return false;
    draw_into(w, v, ours->pixels, ours->w, ours->h, ours->pitch);
    if (ours != surface)
        SDL_BlitSurface(ours, NULL, surface, NULL);
    /* This fails if the window was resized meanwhile, and then an event brings another frame. */
    SDL_UpdateWindowSurface(w->handle);
    return true;
}

static double refresh_seconds(const window *w)
{
    SDL_DisplayMode mode = {0};
    SDL_GetCurrentDisplayMode(SDL_GetWindowDisplayIndex(w->handle), &mode);
    return 1.0 / (mode.refresh_rate > 0 ? mode.refresh_rate : 60);
}

/* Where vsync works this never sleeps. Elsewhere it keeps to the display's rate. */
static void pace(const window *w)
{
    double spare = w->last_frame + refresh_seconds(w) * (w->renderer ? 0.8 : 1) - rs_seconds();
    if (spare > 0 && !SDL_HasEvents(SDL_KEYDOWN, SDL_KEYDOWN))
        SDL_Delay((Uint32)(spare * 1000));
}

static bool present(window *w, viewer *v, bool continuous)
{
    double now = rs_seconds();
    w->input.seconds = (float)(continuous ? fmin(now - w->last_frame, 1) : refresh_seconds(w));
    w->last_frame = now;
    bool presented = w->renderer ? present_texture(w, v) : present_surface(w, v);
    w->input.pressed = 0;
    w->input.wheel = 0;
    w->input.key = KEY_NONE;
    w->stale = false;
    pace(w);
    return presented;
}

/* ---- The window's life ---- */

/* Passing finished pixels through a software OpenGL would cost more than drawing them did. */
static bool is_worth_using(SDL_Renderer *renderer)
{
    SDL_RendererInfo info;
    if (SDL_GetRendererInfo(renderer, &info) != 0 || info.flags & SDL_RENDERER_SOFTWARE)
        return false;
    if (!SDL_strstr(info.name, "opengl") || SDL_GetHint(SDL_HINT_RENDER_DRIVER))
        return true;
    enum { GL_RENDERER_NAME = 0x1f01 };
    const char *(*get_string)(unsigned) = NULL;
    *(void **)&get_string = SDL_GL_GetProcAddress("glGetString");
    const char *name = get_string ? get_string(GL_RENDERER_NAME) : NULL;
    return !name || !(SDL_strstr(name, "llvmpipe") || SDL_strstr(name, "softpipe"));
}

static void choose_presenter(window *w)
{
    const char *driver = SDL_GetHint(SDL_HINT_RENDER_DRIVER);
    if (!driver || SDL_strcmp(driver, "software") != 0)
        w->renderer =
            SDL_CreateRenderer(w->handle, -1, SDL_RENDERER_ACCELERATED | SDL_RENDERER_PRESENTVSYNC);
    /* Only under X11 is the surface more direct; elsewhere SDL makes it from a texture. */
    if (SDL_strcmp(SDL_GetCurrentVideoDriver(), "x11") != 0 ||
        (w->renderer && is_worth_using(w->renderer)))
        return;
    if (w->renderer)
        SDL_DestroyRenderer(w->renderer);
    w->renderer = NULL;
    SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
}

/* With no display, SDL may settle for a driver whose windows nobody can see. */
static bool start_video(report *r)
{
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint("SDL_WINDOWS_DPI_SCALING", "1");
    const char *driver = SDL_Init(SDL_INIT_VIDEO) == 0 ? SDL_GetCurrentVideoDriver() : NULL;
    if (driver && (SDL_getenv("SDL_VIDEODRIVER") ||
                   (SDL_strcmp(driver, "offscreen") != 0 && SDL_strcmp(driver, "dummy") != 0)))
        return true;
    return report_fail(r, "there is no display to open a window on. Without one, 'rastrum render "
                          "FILE -o OUT.png' draws a picture, and 'rastrum view FILE --screenshot "
                          "OUT.png' saves the whole view");
}

/* 1280×720, or on a large display as many halves more of that as fit well. */
static SDL_Point default_size(void)
{
    SDL_Rect room = {0, 0, 1280, 720};
    SDL_GetDisplayUsableBounds(0, &room);
    double fits = fmin(room.w / 1280.0, room.h / 720.0);
    double factor = fits < 1 ? fits * 0.95 : fmax(floor(fits * 0.75 * 2) / 2, 1);
    return (SDL_Point){(int)(1280 * factor), (int)(720 * factor)};
}

static bool open_window(window *w, int width, int height, report *r)
{
    SDL_Point size = width > 0 ? (SDL_Point){width, height} : default_size();
    w->handle =
        SDL_CreateWindow("rastrum", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, size.x, size.y,
                         SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI | SDL_WINDOW_HIDDEN);
    if (!w->handle)
        return report_fail(r, "cannot open a window: %s", SDL_GetError());
    choose_presenter(w);
    SDL_StopTextInput(); /* so that an input method does not swallow the letter keys */
    SDL_ShowWindow(w->handle);
    return true;
}

static void close_window(window *w)
{
    SDL_free(w->dropped);
    SDL_FreeSurface(w->converted);
    if (w->renderer)
        SDL_DestroyRenderer(w->renderer);
    if (w->handle)
        SDL_DestroyWindow(w->handle);
    SDL_Quit();
}

static void obey(window *w, const viewer_status *status)
{
    if (SDL_strcmp(SDL_GetWindowTitle(w->handle), status->title) != 0)
        SDL_SetWindowTitle(w->handle, status->title);
    if (status->full_screen != w->full_screen)
        SDL_SetWindowFullscreen(w->handle, status->full_screen ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
    w->full_screen = status->full_screen;
}

static bool run(window *w, viewer *v, report *r)
{
    for (;;) {
        viewer_status status = viewer_get_status(v);
        if (status.fatal)
            return report_fail(r, "%s", status.fatal);
        if (status.quit || w->closed)
            return true;
        obey(w, &status);

        bool visible = !(SDL_GetWindowFlags(w->handle) & SDL_WINDOW_MINIMIZED);
        int wait = status.loading ? LOADING_WAIT : IDLE_WAIT;
        take_events(w, v, visible && (status.again || w->stale) ? 0 : wait);
        double now = rs_seconds();
        bool tip_due = status.tip_waiting && now - w->last_frame >= UI_TIP_DELAY;
        w->stale |= viewer_update(v, now) || status.again || tip_due;
        if (visible && w->stale && !present(w, v, status.again || tip_due))
            return report_fail(r, "cannot draw in the window: %s", SDL_GetError());
    }
}

static bool wait_for_quick_load(viewer *v, double start, report *r)
{
    viewer_update(v, rs_seconds());
    while (viewer_get_status(v).loading && rs_seconds() < start + QUIET_START_SECONDS) {
        SDL_Delay(1);
        viewer_update(v, rs_seconds());
    }
    const char *fatal = viewer_get_status(v).fatal;
    return !fatal || report_fail(r, "%s", fatal);
}

bool window_run(viewer *v, int width, int height, report *r)
{
    window w = {.density = 1, .stale = true};
    double start = rs_seconds();
    bool has_display = start_video(r);
    /* A bad file is the better error of the two, so it comes last. */
    bool succeeded = wait_for_quick_load(v, start, r) && has_display &&
                     open_window(&w, width, height, r) && run(&w, v, r);
    close_window(&w);
    return succeeded;
}
