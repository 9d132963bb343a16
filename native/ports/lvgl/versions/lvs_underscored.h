/* What 8, 9.0 and 9.1 have alike: their inner functions begin with an underscore, and there is no lock. */
#ifndef LVS_UNDERSCORED_H
#define LVS_UNDERSCORED_H

#define lv_area_intersect _lv_area_intersect
#define lv_inv_area _lv_inv_area
#define lv_ll_get_head _lv_ll_get_head
#define lv_ll_get_next _lv_ll_get_next
#define lv_log_add _lv_log_add
#define lv_obj_destruct _lv_obj_destruct
#define lv_obj_get_ext_draw_size _lv_obj_get_ext_draw_size
#define lv_obj_get_layer_type _lv_obj_get_layer_type
#define lv_obj_spec_attr_t _lv_obj_spec_attr_t

#define lv_lock() ((void)0)
#define lv_unlock() ((void)0)

#define lv_line_get_points(obj) (((lv_line_t *)(obj))->point_array)
#define lv_line_get_point_count(obj) (((lv_line_t *)(obj))->point_num)
#define lvs_bar_is_level(bar, by_size) (by_size)

#endif
