/* precise.h: vectors and matrices of doubles, for results that are rounded to float only once.
 *
 * cglm's 4×4 products and inverses add their terms in another order on each instruction set, and
 * some fuse them, so their last bits depend on the machine. These do not. */
#ifndef RS_GEOMETRY_PRECISE_H
#define RS_GEOMETRY_PRECISE_H

#include <rastrum/base.h>

typedef struct rs_dvec {
    double x, y, z, w;
} rs_dvec;

typedef struct rs_dmat {
    rs_dvec row[4];
} rs_dmat;

static inline rs_dvec rs_dvec_from(rs_vec4 v) { return (rs_dvec){v.x, v.y, v.z, v.w}; }
static inline rs_dvec rs_dvec_point(rs_vec3 v) { return (rs_dvec){v.x, v.y, v.z, 1}; }
static inline rs_dvec rs_dvec_direction(rs_vec3 v) { return (rs_dvec){v.x, v.y, v.z, 0}; }

/* Adding zero turns −0 into 0, which is what a reader of the numbers expects. */
static inline float rs_round(double value) { return (float)value + 0.0F; }

static inline rs_vec3 rs_dvec_round3(rs_dvec v)
{
    return (rs_vec3){rs_round(v.x), rs_round(v.y), rs_round(v.z)};
}

static inline rs_vec4 rs_dvec_round(rs_dvec v)
{
    return (rs_vec4){rs_round(v.x), rs_round(v.y), rs_round(v.z), rs_round(v.w)};
}

static inline rs_dvec rs_dvec_scale(rs_dvec v, double factor)
{
    return (rs_dvec){v.x * factor, v.y * factor, v.z * factor, v.w * factor};
}

static inline rs_dvec rs_dvec_divide(rs_dvec v, double divisor)
{
    return (rs_dvec){v.x / divisor, v.y / divisor, v.z / divisor, v.w / divisor};
}

/* p·a + q·b. */
static inline rs_dvec rs_dvec_combine(double p, rs_dvec a, double q, rs_dvec b)
{
    return (rs_dvec){p * a.x + q * b.x, p * a.y + q * b.y, p * a.z + q * b.z, p * a.w + q * b.w};
}

static inline rs_dvec rs_dvec_sub(rs_dvec a, rs_dvec b) { return rs_dvec_combine(1, a, -1, b); }
static inline double rs_dvec_dot3(rs_dvec a, rs_dvec b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
static inline double rs_dvec_dot(rs_dvec a, rs_dvec b) { return rs_dvec_dot3(a, b) + a.w * b.w; }

/* Of x, y and z; the result is a direction. */
static inline rs_dvec rs_dvec_cross(rs_dvec a, rs_dvec b)
{
    return (rs_dvec){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x, 0};
}

/* Of x, y and z. */
double rs_dvec_length(rs_dvec v);

/* Whether two directions are parallel as far as floats can tell. Zero is parallel to everything. */
bool rs_dvec_parallel(rs_dvec a, rs_dvec b);

/* Whether dot(a, b) is no more than the rounding of its terms to float would leave of a zero. */
bool rs_dvec_orthogonal(rs_dvec a, rs_dvec b);

/* Expands the determinant of the rows (e1, e2, e3, e4), a, b, c. With `minus` = +1 in place of −1,
 * every term is added instead. */
static inline rs_dvec rs_dvec_expand(rs_dvec a, rs_dvec b, rs_dvec c, double minus)
{
    double xy = b.x * c.y + minus * b.y * c.x;
    double xz = b.x * c.z + minus * b.z * c.x;
    double xw = b.x * c.w + minus * b.w * c.x;
    double yz = b.y * c.z + minus * b.z * c.y;
    double yw = b.y * c.w + minus * b.w * c.y;
    double zw = b.z * c.w + minus * b.w * c.z;
    return (rs_dvec){
        a.y * zw + minus * a.z * yw + a.w * yz,
        minus * (a.x * zw + minus * a.z * xw + a.w * xz),
        a.x * yw + minus * a.y * xw + a.w * xy,
        minus * (a.x * yz + minus * a.y * xz + a.z * xy),
    };
}

/* At right angles to a, b and c: the plane of three points, or the point of three planes. */
static inline rs_dvec rs_dvec_wedge(rs_dvec a, rs_dvec b, rs_dvec c)
{
    return rs_dvec_expand(a, b, c, -1);
}

static inline rs_dmat rs_dmat_from(rs_mat4 m)
{
    rs_dmat wide;
    for (int i = 0; i < 4; i++)
        wide.row[i] = (rs_dvec){m.m[0][i], m.m[1][i], m.m[2][i], m.m[3][i]};
    return wide;
}

rs_mat4 rs_dmat_round(const rs_dmat *m);

/* Rounds a finished matrix; fails if an entry is too large for a float. */
rs_result rs_dmat_deliver(const rs_dmat *m, const char *what, rs_mat4 *out, rs_error *error);

/* m·v, for a point. */
rs_dvec rs_dmat_apply(const rs_dmat *m, rs_dvec v);

/* vᵀ·m, for a plane or a row. */
rs_dvec rs_dmat_apply_left(rs_dvec v, const rs_dmat *m);

double rs_dmat_determinant(const rs_dmat *m);

/* `what` names the matrix in the error. */
rs_result rs_dmat_invert(rs_mat4 m, const char *what, rs_dmat *out, rs_error *error);

#endif
