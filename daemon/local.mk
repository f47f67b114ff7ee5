include daemon/menu/local.mk
include daemon/web/local.mk
