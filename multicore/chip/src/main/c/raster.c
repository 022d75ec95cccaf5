// Draws overlapping spheres as smoothly shaded triangles with a depth buffer, in single precision.
// A round is one frame. The view is orthographic, along z, and all lengths are in pixels.
//
// Check: a sphere's mesh lies between two true spheres, so the depth of a pixel must lie between
// the depths that geometry gives for those.
#include "runtime/numbers.h"
#include "runtime/runtime.h"

enum { WIDTH = 320, HEIGHT = 240, SPHERES = 12, MIN_RADIUS = 20, MAX_RADIUS = 48 };
enum { RINGS = 12, SEGMENTS = 2 * RINGS, SUBPIXELS = 16, CHECK_SPACING = 5 };

static const float FAR = 1000;

// A facet spans 15 degrees each way, so it stays beyond cos(7.5 degrees)^2 = 0.983 radii. Snapping
// moves a vertex by less than 0.005 of the smallest radius.
static const float INNER_SCALE = 0.97f;
static const float OUTER_SCALE = 1.01f;

struct vector {
  float x, y, z;
};

struct vertex {
  float x, y, z, brightness;
};

struct sphere {
  struct vector centre;
  float radius;
  float tilt_radians;
  uint32_t colour; // 0xRRGGBB
};

static const struct vector TOWARDS_LIGHT = {-0.48f, -0.6f, -0.64f};

static struct vector unit_sphere[RINGS + 1][SEGMENTS];
static struct vertex mesh[RINGS + 1][SEGMENTS];
static struct sphere scene[SPHERES];
static float depths[HEIGHT][WIDTH];
static uint32_t colours[HEIGHT][WIDTH];

static float least(float a, float b) {
  return a < b ? a : b;
}

static float greatest(float a, float b) {
  return a > b ? a : b;
}

static void build_unit_sphere(void) {
  for (int ring = 0; ring <= RINGS; ring++) {
    double ring_radius = sine(PI * ring / RINGS);
    double height = cosine(PI * ring / RINGS);
    for (int segment = 0; segment < SEGMENTS; segment++) {
      double longitude = 2 * PI * segment / SEGMENTS;
      unit_sphere[ring][segment] =
          (struct vector){ring_radius * cosine(longitude), height, ring_radius * sine(longitude)};
    }
  }
}

// Spheres lie wholly on the screen, so triangles need no clipping.
static void place_at_random(struct sphere *sphere) {
  sphere->radius = random_between(MIN_RADIUS, MAX_RADIUS);
  float margin = sphere->radius + 2;
  sphere->centre.x = random_between(margin, WIDTH - margin);
  sphere->centre.y = random_between(margin, HEIGHT - margin);
  sphere->centre.z = random_between(0, 2 * MAX_RADIUS);
  sphere->tilt_radians = random_between(0, PI);
  sphere->colour = random_below(1 << 24);
}

// On a subpixel grid the edge functions are exact, so no crack opens between triangles.
static float snap(float coordinate) {
  return (float)(int)(coordinate * SUBPIXELS) / SUBPIXELS;
}

static void transform_and_light(const struct sphere *sphere) {
  float tilt_sine = sine(sphere->tilt_radians);
  float tilt_cosine = cosine(sphere->tilt_radians);
  for (int ring = 0; ring <= RINGS; ring++) {
    for (int segment = 0; segment < SEGMENTS; segment++) {
      struct vector upright = unit_sphere[ring][segment];
      struct vector normal = {upright.x, upright.y * tilt_cosine - upright.z * tilt_sine,
                              upright.y * tilt_sine + upright.z * tilt_cosine};
      float lit =
          normal.x * TOWARDS_LIGHT.x + normal.y * TOWARDS_LIGHT.y + normal.z * TOWARDS_LIGHT.z;
      mesh[ring][segment] = (struct vertex){
          .x = snap(sphere->centre.x + sphere->radius * normal.x),
          .y = snap(sphere->centre.y + sphere->radius * normal.y),
          .z = sphere->centre.z + sphere->radius * normal.z,
          .brightness = 0.2f + 0.8f * greatest(lit, 0),
      };
    }
  }
}

// Twice the signed area of the triangle that the edge makes with the point.
static float edge_function(struct vertex from, struct vertex to, float x, float y) {
  return (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x);
}

// Scales red and blue with one multiplication, and green with another.
static uint32_t shade(uint32_t colour, float brightness) {
  uint32_t level = (uint32_t)(brightness * 255);
  return ((colour & 0xff00ff) * level >> 8 & 0xff00ff) | ((colour & 0xff00) * level >> 8 & 0xff00);
}

static void draw_triangle(struct vertex a, struct vertex b, struct vertex c, uint32_t colour) {
  float area = edge_function(a, b, c.x, c.y);
  if (area <= 0) {
    return; // It faces away.
  }
  float inverse_area = 1 / area;
  int left = (int)least(a.x, least(b.x, c.x));
  int right = (int)greatest(a.x, greatest(b.x, c.x));
  int top = (int)least(a.y, least(b.y, c.y));
  int bottom = (int)greatest(a.y, greatest(b.y, c.y));
  for (int y = top; y <= bottom; y++) {
    for (int x = left; x <= right; x++) {
      float weight_a = edge_function(b, c, x, y);
      float weight_b = edge_function(c, a, x, y);
      float weight_c = edge_function(a, b, x, y);
      if (weight_a < 0 || weight_b < 0 || weight_c < 0) {
        continue;
      }
      float depth = (weight_a * a.z + weight_b * b.z + weight_c * c.z) * inverse_area;
      if (depth < depths[y][x]) {
        float light = weight_a * a.brightness + weight_b * b.brightness + weight_c * c.brightness;
        depths[y][x] = depth;
        colours[y][x] = shade(colour, light * inverse_area);
      }
    }
  }
}

static void draw_sphere(const struct sphere *sphere) {
  transform_and_light(sphere);
  for (int ring = 0; ring < RINGS; ring++) {
    const struct vertex *upper = mesh[ring];
    const struct vertex *lower = mesh[ring + 1];
    for (int segment = 0; segment < SEGMENTS; segment++) {
      int next = (segment + 1) % SEGMENTS;
      draw_triangle(upper[segment], lower[segment], lower[next], sphere->colour);
      draw_triangle(upper[segment], lower[next], upper[next], sphere->colour);
    }
  }
}

// The depth at which a pixel's ray first meets a true sphere, with every radius scaled.
static float trace_ray(int x, int y, float radius_scale) {
  float nearest = FAR;
  for (const struct sphere *sphere = scene; sphere < scene + SPHERES; sphere++) {
    float radius = sphere->radius * radius_scale;
    float across = x - sphere->centre.x;
    float down = y - sphere->centre.y;
    float half_chord_squared = radius * radius - across * across - down * down;
    if (half_chord_squared >= 0) {
      nearest = least(nearest, sphere->centre.z - __builtin_sqrtf(half_chord_squared));
    }
  }
  return nearest;
}

// Checks a lattice of pixels, since tracing them all would cost more than drawing them.
static void check_depths(int offset) {
  uint64_t colour_total = 0;
  for (int y = offset; y < HEIGHT; y += CHECK_SPACING) {
    for (int x = offset; x < WIDTH; x += CHECK_SPACING) {
      require(depths[y][x] >= trace_ray(x, y, OUTER_SCALE), "a pixel is too near");
      require(depths[y][x] <= trace_ray(x, y, INNER_SCALE), "a pixel is too far");
      colour_total += colours[y][x];
    }
  }
  add_to_checksum(colour_total);
}

static void draw_frame(void) {
  for (int y = 0; y < HEIGHT; y++) {
    for (int x = 0; x < WIDTH; x++) {
      depths[y][x] = FAR;
      colours[y][x] = 0;
    }
  }
  for (int i = 0; i < SPHERES; i++) {
    place_at_random(&scene[i]);
    draw_sphere(&scene[i]);
  }
  check_depths((int)random_below(CHECK_SPACING));
}

const struct workload workload = {
    .name = "raster",
    .default_rounds = 24,
    .set_up = build_unit_sphere,
    .run_round = draw_frame,
};
