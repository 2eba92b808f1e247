unit_suites += {'image': files('image_test.cpp')}
