"""Weekly maintenance schedules that trade cost against reliability (Zhong et al. 2018 and 2019)."""
