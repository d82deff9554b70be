/* fast.c: chooses the kernels, and runs a frame's two phases on the threads. See work.h. */
#include "fast/fast.h"

#include "fast/hidden.h"
#include "fast/pool.h"

struct rs_fast {
    const rs_allocator *allocator;
    const rs_kernels *kernels;
    rs_pool *pool;
    rs_pages pages;
    rs_buffer bins;
    rs_hiding hiding;
    rs_work work;
    rs_next_tiles next_tiles;
    int threads;
    rs_worker workers[];
};

static const rs_kernels *kernels_for(rs_isa isa)
{
#if defined(__x86_64__)
    bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
    bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                  __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
    if (isa == RS_ISA_SSE2)
        return &rs_kernels_sse2;
    if (isa == RS_ISA_AVX2 && avx2)
        return &rs_kernels_avx2;
    if (isa == RS_ISA_AVX512 && avx2 && avx512)
        return &rs_kernels_avx512;
#elif defined(__aarch64__) && defined(__AARCH64EL__)
    if (isa == RS_ISA_NEON)
        return &rs_kernels_neon;
#elif defined(__wasm_simd128__)
    if (isa == RS_ISA_SIMD128)
        return &rs_kernels_simd128;
#else
    (void)isa;
#endif
    return NULL;
}

bool rs_fast_supports(rs_isa isa) { return kernels_for(isa) != NULL; }

rs_fast *rs_fast_create(const rs_allocator *allocator, rs_isa isa, int threads)
{
    rs_fast *fast = rs_allocate_zeroed(allocator, 1, sizeof *fast + threads * sizeof(rs_worker));
    if (!fast)
        return NULL;
    fast->allocator = allocator;
    fast->kernels = kernels_for(isa);
    rs_pages_init(&fast->pages, allocator);
    for (; fast->threads < threads; fast->threads++) {
        void *scratch = rs_allocate_zeroed(allocator, 1, fast->kernels->scratch_bytes);
        if (!scratch)
            break;
        fast->workers[fast->threads].scratch = scratch;
    }
    if (fast->threads == threads)
        fast->pool = rs_pool_create(allocator, threads);
    while (fast->pool && fast->threads > rs_pool_threads(fast->pool))
        rs_release(allocator, fast->workers[--fast->threads].scratch);
    if (fast->pool)
        return fast;
    rs_fast_destroy(fast);
    return NULL;
}

int rs_fast_threads(const rs_fast *fast) { return fast->threads; }

void rs_fast_destroy(rs_fast *fast)
{
    if (!fast)
        return;
    rs_pool_destroy(fast->allocator, fast->pool);
    rs_pages_destroy(&fast->pages);
    rs_free_hiding(fast->allocator, &fast->hiding);
    rs_release(fast->allocator, fast->bins.items);
    for (int i = 0; i < fast->threads; i++) {
        rs_release(fast->allocator, fast->workers[i].scratch);
        rs_release(fast->allocator, fast->workers[i].more_scratch);
        rs_release(fast->allocator, fast->workers[i].parcels.items);
    }
    rs_release(fast->allocator, fast);
}

/* Many jobs keep the threads evenly busy, but every tile has to look into a bin of each. */
static int job_count_for(const rs_frame *frame, int threads, int tile_count)
{
    enum { JOBS_PER_THREAD = 8, LEAST_PRIMITIVES = 2048, MOST_BINS = 1 << 21 };
    int most = threads == 1 ? 1 : rs_min(threads * JOBS_PER_THREAD, RS_MOST_JOBS);
    most = rs_min(most, MOST_BINS / tile_count);
    uint64_t useful = frame->primitive_count / LEAST_PRIMITIVES + 1;
    return useful < (uint64_t)most ? (int)useful : most;
}

static void run_job(void *user, int thread, int job)
{
    rs_fast *fast = user;
    rs_run_job(fast->kernels, &fast->workers[thread], job);
}

static void draw_tiles(void *user, int thread, int task)
{
    rs_fast *fast = user;
    (void)task;
    fast->kernels->draw_tiles(&fast->workers[thread]);
}

static void draw_occluders(void *user, int thread, int task)
{
    rs_fast *fast = user;
    (void)task;
    fast->kernels->draw_occluders(&fast->workers[thread], fast->hiding.coarse.items);
}

enum { CLUSTERS_PER_TASK = 512 };

static void place_listed(void *user, int thread, int task)
{
    const rs_hiding *hiding = user;
    size_t first = (size_t)task * CLUSTERS_PER_TASK;
    size_t left = hiding->listed_count - first;
    (void)thread;
    rs_place_listed(hiding, first, first + (left < CLUSTERS_PER_TASK ? left : CLUSTERS_PER_TASK));
}

/* Every job leaves them closed, so only new room has to be cleared. */
static bool make_room_for_parcels(const rs_fast *fast, rs_buffer *parcels)
{
    size_t bytes = parcels->bytes;
    if (!rs_reserve(fast->allocator, parcels, (size_t)fast->work.tile_count,
                    sizeof(rs_open_parcel)))
        return false;
    memset((char *)parcels->items + bytes, 0, parcels->bytes - bytes);
    return true;
}

static bool prepare_worker(rs_fast *fast, rs_worker *worker)
{
    const rs_frame *frame = fast->work.frame;
    void *more = worker->more_scratch;
    bool needs_more = frame->samples > 1 || frame->has_surfaces;
    if (needs_more && !more)
        more = rs_allocate_zeroed(fast->allocator, 1, fast->kernels->more_scratch_bytes);
    *worker = (rs_worker){.work = &fast->work,
                          .scratch = worker->scratch,
                          .more_scratch = more,
                          .parcels = worker->parcels};
    return (more || !needs_more) && make_room_for_parcels(fast, &worker->parcels);
}

/* Runs both phases. Of `work`, only the frame, its tiles and any list are set. */
static bool run_phases(rs_fast *fast, rs_work work, rs_task *second_phase)
{
    work.job_count = job_count_for(work.frame, fast->threads, work.tile_count);
    if (!rs_reserve(fast->allocator, &fast->bins, (size_t)work.job_count * work.tile_count,
                    sizeof(rs_bin)))
        return false;
    fast->next_tiles = (rs_next_tiles){0};
    work.threads = fast->threads;
    work.bins = fast->bins.items;
    work.pages = &fast->pages;
    work.next_tiles = &fast->next_tiles;
    fast->work = work;
    for (int i = 0; i < fast->threads; i++)
        if (!prepare_worker(fast, &fast->workers[i]))
            return false;

    rs_pool_run(fast->pool, run_job, fast, work.job_count);
    bool binned = true;
    for (int i = 0; i < fast->threads; i++)
        binned &= !fast->workers[i].out_of_memory;
    if (binned)
        rs_pool_run(fast->pool, second_phase, fast, rs_min(fast->threads, work.tile_count));
    rs_pages_recycle(&fast->pages, fast->threads);
    return binned;
}

/* Gives `work` a list of the clusters that may show. */
static bool leave_out_hidden(rs_fast *fast, rs_work *work)
{
    rs_hiding *h = &fast->hiding;
    if (!rs_list_clusters(fast->allocator, h, work->tiles_across, work->tile_count))
        return false;
    rs_pool_run(fast->pool, place_listed, h,
                (int)((h->listed_count + CLUSTERS_PER_TASK - 1) / CLUSTERS_PER_TASK));
    for (rs_strike_hidden(h); rs_choose_wave(h); rs_strike_hidden(h)) {
        rs_work wave = *work;
        wave.frame = &h->wave_frame;
        wave.listed = h->wave_listed.items;
        wave.listed_count = h->wave_count;
        if (!run_phases(fast, wave, draw_occluders))
            return false;
    }
    work->listed = h->listed.items;
    work->listed_count = h->listed_count;
    /* What a draw before the hiding ones leaves behind them may still be needed. */
    work->coarse = h->wave_number > 0 && h->first_draw == 0 ? h->coarse.items : NULL;
    return true;
}

bool rs_fast_render(rs_fast *fast, const rs_frame *frame, uint64_t *rasterized)
{
    int across = (frame->target.width + RS_TILE_WIDTH - 1) / RS_TILE_WIDTH;
    int down = (frame->target.height + RS_TILE_HEIGHT - 1) / RS_TILE_HEIGHT;
    rs_work work = {.frame = frame, .tiles_across = across, .tile_count = across * down};
    if (rs_may_hide(&fast->hiding, frame) && !leave_out_hidden(fast, &work))
        return false;
    if (!run_phases(fast, work, draw_tiles))
        return false;
    for (int i = 0; i < fast->threads; i++)
        *rasterized += fast->workers[i].rasterized;
    return true;
}
